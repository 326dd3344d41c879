package explore

import (
	"context"
	"time"

	"mayhap/core/engine/explore/internal/memory"
	"mayhap/core/internal/budget"
)

// ProbeRate measures the limit that memory puts on a search: how many random
// slots of a table of so many bytes the workers can read in a second, fetching
// them in batches as the search does, with no other work.
func ProbeRate(ctx context.Context, bytes int) (float64, error) {
	const tasks, batches = 256, 8 << 10
	meter := budget.From(ctx)
	table, err := memory.New[uint64](meter, max(bytes/slotBytes, firstSlots))
	if err != nil {
		return 0, err
	}
	defer table.Free(meter)
	memory.Touch(table.Items)
	workers := pool{size: meter.Workers()}
	defer workers.stop()
	// Keeping the sums stops the compiler from dropping the reads.
	slots, sums := table.Items, make([]uint64, tasks)
	start := time.Now()
	workers.run(tasks, true, func(_, task int) {
		var hashes [2][probeBatch]uint64
		key, sum := uint64(task)<<32, uint64(0)
		for batch := range batches {
			next := &hashes[batch%2]
			for i := range next {
				key++
				next[i] = scramble(key)
			}
			fetchHomes(slots, next[:])
			for _, hash := range &hashes[1-batch%2] {
				sum += slots[home(hash, len(slots))]
			}
		}
		sums[task] = sum
	})
	return tasks * batches * probeBatch / time.Since(start).Seconds(), meter.Err()
}
