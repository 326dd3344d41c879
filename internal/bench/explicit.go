package main

import (
	"fmt"
	"strings"
)

const explicitly = " --engine explicit"

// plain times a command with no --json, for an answer that would then list a whole relation.
func (l *lab) plain(status int, command string) sample {
	return l.time(status, l.program, strings.Fields(command)...)
}

func partialFigures(l *lab) []figure {
	deadlock := func(target string) sample {
		return l.mayhap("check table.lts:" + target + " -D N=10 --deadlock" + explicitly)
	}
	table, dozy := deadlock("TABLE"), deadlock("DOZY")
	const name = "10 philosophers who may nap / who may not: "
	return []figure{
		ratio(name+"time", dozy, table).most(2),
		{name: name + "memory", value: dozy.peak / table.peak, unit: "×", atMost: 1.3},
	}
}

func fileFigures(l *lab) []figure {
	l.plain(0, "export scheduler.lts -D N=15 -o scheduler.aut")
	read, compose := l.mayhap("compose scheduler.aut"+explicitly), l.mayhap("compose scheduler.lts -D N=15"+explicitly)
	figures := []figure{
		ratio("Scheduler of 15: reading and counting its `.aut` / composing its FSP", read, compose).most(5),
		bytesEach("Scheduler of 15 as `.aut`: memory for each transition", read, read.transitions).most(32),
	}
	l.plain(0, "minimise pipeline.lts -D N=12 -o quotient.aut")
	for _, e := range []string{"branching", "weak"} {
		compare := l.plain(0, "refine quotient.aut pipeline.lts -D N=12 --both --semantics "+e)
		minimise := l.plain(0, "minimise pipeline.lts -D N=12 --equivalence "+e)
		name := "Pipeline of 12: " + e + " equivalence with its quotient / minimising it"
		figures = append(figures, ratio(name, compare, minimise).most(1.5))
	}
	for _, states := range []int{20, 160} {
		dense := func(naive bool) sample {
			return l.benchmark("core/check/refine", fmt.Sprintf("BenchmarkDense/states=%d/naive=%v", states, naive)).each()
		}
		name := fmt.Sprintf("Strong refinement of %d dense states: the default / naive", states)
		figures = append(figures, ratio(name, dense(false), dense(true)).most(1))
	}
	return figures
}

// compactFigures gives a search just the budget of its goal, and so makes it change to its compact table.
func compactFigures(l *lab) []figure {
	within := func(command string, bytesEach float64) (roomy, tight sample) {
		roomy = l.mayhap(command + explicitly)
		return roomy, l.mayhap(fmt.Sprintf("%s%s --memory %.0f", command, explicitly, bytesEach*roomy.states))
	}
	roomy, tight := within("check philosophers.lts -D N=12 --deadlock", 16)
	wide, compressed := within("check carousel.lts -D N=120 --deadlock", 32)
	const philosophers, carousel = "12 philosophers in a tight budget: ", "Carousel, 360-bit states: "
	return []figure{
		bytesEach(philosophers+"memory for each state", tight, tight.states).most(16),
		ratio(philosophers+"time / that with room", tight, roomy).most(2),
		bytesEach(carousel+"memory for each state", wide, wide.states),
		bytesEach(carousel+"the same with tree compression", compressed, compressed.states),
		ratio(carousel+"time with tree compression / without", compressed, wide),
	}
}

// partsFigures are questions about networks whose products no machine could hold.
func partsFigures(l *lab) []figure {
	const weakly, most = " --semantics weak", 20
	timed := func(name string, status int, command string) figure {
		return duration(name, l.plain(status, command)).most(most)
	}
	return []figure{
		timed("40 partial philosophers refine a view of two", 0, "refine table.lts:VIEW table.lts:SEEN -D N=40"+weakly),
		timed("Scheduler of 60, minimised to its starts", 0, "minimise starts.lts:STARTS -D N=60"),
		timed("Scheduler of 60 is equivalent to its specification", 0,
			"refine starts.lts:IN_TURN starts.lts:STARTS -D N=60 --both"+weakly),
		timed("Queue of 100 does not refine a shorter counter", 1, "refine queue.lts:SHORT queue.lts:QUEUE -D N=100"+weakly),
		timed("60 philosophers: two assertions and progress, with `--reduce`", 0, "check philosophers.lts -D N=60 --reduce"),
	}
}
