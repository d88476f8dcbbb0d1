"""What a set of limits admits, and the sizes of a request that they are held against."""
