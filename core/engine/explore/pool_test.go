package explore

import (
	"sync/atomic"
	"testing"
)

func TestAPoolDoesEachTaskOnce(t *testing.T) {
	for _, size := range []int{1, 2, 3, 16} {
		workers := pool{size: size}
		for tasks := 1; tasks < 200; tasks += 7 {
			done := make([]atomic.Int32, tasks)
			workers.run(tasks, true, func(_, task int) { done[task].Add(1) })
			for task := range done {
				if n := done[task].Load(); n != 1 {
					t.Fatalf("%d workers did task %d of %d %d times", size, task, tasks, n)
				}
			}
		}
		workers.stop()
	}
}
