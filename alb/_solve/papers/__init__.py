"""The five publications' own methods, one folder each.

Each lists its methods in ``__init__``, and gives them only the help that its paper did. A paper's
folder imports no other's: what two of them share is here or in ``alb._solve.mip``.
"""
