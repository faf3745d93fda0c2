"""The compiled loops that price ground. An outline is [edge, end, axis], with its ground to the left."""
