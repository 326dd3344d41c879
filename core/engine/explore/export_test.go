package explore

import "mayhap/core/model"

// ProductWithin is Product with tables of at most so many entries, to reach the paths that large networks take.
func ProductWithin(n *model.Network, entries int) model.Space { return newProduct(n, entries) }
