"""What the files of the corpus share: the fields, curves and codes that they run through, and their hard cases."""
