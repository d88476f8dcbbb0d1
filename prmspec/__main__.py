from prmspec.cli import main

main(prog_name="prmspec")
