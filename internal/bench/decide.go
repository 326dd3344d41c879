package main

// decideFigures has the mine pump's default target, and the one with the most questions.
func decideFigures(l *lab) (figures []figure) {
	for _, target := range []string{"MINE", "CORRECTED"} {
		checks := l.benchmark("examples", "BenchmarkMinePump/"+target+"/check").each()
		hints := l.benchmark("examples", "BenchmarkMinePump/"+target+"/hints").each()
		figures = append(figures, ratio("The mine pump's "+target+": all its hints / Check all", hints, checks).most(50))
	}
	making := l.benchmark("examples", "BenchmarkMinePump/MINE/true").each()
	return append(figures, duration("The mine pump's MINE: making every check true", making))
}
