package main

import "strings"

// autoFigures compares the default with the plain search where nothing else helps.
func autoFigures(l *lab) []figure {
	const dials, small = "check dials.lts --safety --deadlock", "check table.lts:TABLE"
	cpu := func(command string) sample {
		return sample{wall: l.medianCPU(0, l.program, strings.Fields(command)...)}
	}
	return []figure{
		ratio("Three irregular dials: `auto` / `explicit`", l.mayhap(dials), l.mayhap(dials+explicitly)).most(1.3),
		ratio("Five philosophers: `auto` / `explicit`, CPU time", cpu(small), cpu(small+explicitly)).most(1.05),
	}
}

// vastFigures are questions with no flag on models that cannot be enumerated.
func vastFigures(l *lab) (figures []figure) {
	const holds, fails, open = 0, 1, 3
	for _, row := range []struct {
		name, command string
		status        int
	}{
		{"100 philosophers: safety, deadlock, progress and two assertions", "table.lts:TABLE -D N=100", holds},
		{"100 philosophers: an unfair lasso", "table.lts:TABLE -D N=100 --ltl []<>phil[0].eat --fair=false", fails},
		{"100 greedy philosophers: a trace to their deadlock", "table.lts:GREEDY -D N=100 --deadlock", fails},
		{"60 philosophers who may nap: deadlock and an assertion", "table.lts:DOZY -D N=60 --deadlock --assert APART", holds},
		{"60 philosophers who need not sit: deadlock, with deciding transitions", "table.lts:SHY -D N=60 --deadlock", open},
		{"40 readers and 40 writers: every check, with 80 fluents", "library.lts -D N=40", holds},
	} {
		s := l.plain(row.status, "check --memory 8GB "+row.command)
		figures = append(figures, duration(row.name, s).most(20))
	}
	return figures
}
