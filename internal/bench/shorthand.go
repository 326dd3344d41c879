package main

// shorthandFigures compares regular formulas and integer variables with the same things written out by hand.
func shorthandFigures(l *lab) (figures []figure) {
	for _, kind := range []struct{ name, title string }{
		{"regular", "A regular formula / its fixpoints by hand"},
		{"integers", "Two integers of 200 values / a boolean for each value"},
	} {
		for _, engine := range []string{"explicit", "symbolic"} {
			short := l.benchmark("core", "BenchmarkShorthand/"+kind.name+"/short/"+engine)
			byHand := l.benchmark("core", "BenchmarkShorthand/"+kind.name+"/byHand/"+engine)
			// The regular formula becomes the very same one, so its bound only allows for noise.
			figures = append(figures, ratio(kind.title+", "+engine, short.each(), byHand.each()).most(1.1))
		}
	}
	return figures
}
