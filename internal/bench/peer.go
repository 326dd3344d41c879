package main

import (
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"

	"mayhap/internal/spin"
)

// spinOrders times the verifier alone, breadth first and depth first. Its table has
// at least two slots for each state, and its stack just fits. Both must count as Mayhap does.
func (l *lab) spinOrders(model string, n int) (breadth, depth sample) {
	states := l.mayhap(fmt.Sprintf("compose %s.lts -D N=%d", model, n)).states
	if !spin.Installed() {
		l.fail(errors.New("SPIN and gcc must be installed"))
	}
	table := fmt.Sprint("-w", big.NewInt(int64(states)).BitLen()+1)
	run := func(order string, cFlags []string, args ...string) sample {
		dir := filepath.Join(l.dir, fmt.Sprint(model, n, order))
		if l.err == nil && os.Mkdir(dir, 0o700) == nil {
			text, err := models.ReadFile("models/" + model + ".pml")
			l.fail(err)
			_, err = spin.Compile(l.ctx, dir, text, []string{fmt.Sprint("-DN=", n), "-o1", "-o2"}, cFlags)
			l.fail(err)
		}
		s := l.time(0, filepath.Join(dir, "pan"), args...)
		report, err := spin.Parse(s.output)
		l.fail(err)
		if float64(report.States) != states || report.Errors > 0 {
			l.fail(fmt.Errorf("SPIN says %+v of %s, which has %.0f states and no fault", report, model, states))
		}
		s.states = states
		return s
	}
	return run("breadth", []string{"-O2", "-DBFS"}, table),
		run("depth", []string{"-O2"}, table, fmt.Sprintf("-m%.0f", states+1))
}

// spin is the faster of SPIN's two orders.
func (l *lab) spin(model string, n int) sample {
	breadth, depth := l.spinOrders(model, n)
	if depth.wall < breadth.wall {
		return depth
	}
	return breadth
}
