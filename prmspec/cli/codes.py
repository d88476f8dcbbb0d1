import click


@click.group()
def code():
    pass
