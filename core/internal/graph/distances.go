package graph

// Distances counts the edges of a shortest path from root to each of the nodes from 0. It gives the number of nodes
// for one that has no path. It is meant for small graphs, and does not poll the budget.
func Distances(nodes, root int, targets func(from int) []int) []int {
	distance := make([]int, nodes)
	for node := range distance {
		distance[node] = nodes
	}
	distance[root] = 0
	for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
		for _, to := range targets(queue[0]) {
			if distance[to] == nodes {
				distance[to], queue = distance[queue[0]]+1, append(queue, to)
			}
		}
	}
	return distance
}
