package main

import (
	"bytes"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
)

func minimiseFigures(l *lab) (figures []figure) {
	for _, model := range []struct{ name, args string }{
		{"Scheduler of 16", "scheduler.lts -D N=16"},
		{"Pipeline of 12", "pipeline.lts -D N=12"},
	} {
		compose := l.mayhap("compose " + model.args + explicitly)
		for _, equivalence := range []string{"branching", "weak"} {
			s := l.mayhap("minimise " + model.args + " --equivalence " + equivalence + explicitly)
			name := fmt.Sprintf("%s: %s minimisation / compose", model.name, equivalence)
			figures = append(figures, ratio(name, s, compose).most(10))
			if equivalence == "weak" {
				figures = append(figures,
					bytesEach(model.name+": memory of weak minimisation for each transition", s, compose.transitions))
			}
		}
	}
	slide := func(n string) sample { return l.benchmark("core/engine/reduce", "BenchmarkChain/slide/"+n).each() }
	return append(figures, l.growth("Minimising", "minimise"),
		ratio("Minimising a chain whose steps may also be hidden: 1,000,000 states / 250,000",
			slide("1000000"), slide("250000")).most(6))
}

// growth is 4 for a linear cost, and 16 for a quadratic one.
func (l *lab) growth(doing, command string) figure {
	command += " chain.lts -D N="
	return ratio(doing+" a chain: 1,000,000 states / 250,000",
		l.mayhap(command+"1000000"), l.mayhap(command+"250000")).most(6)
}

func reduceFigures(l *lab) []figure {
	full, reduced := l.philosophers(10), l.mayhap("check philosophers.lts -D N=10 --deadlock --reduce")
	pipeline := l.mayhap("minimise pipeline.lts -D N=18 --reduce")
	return []figure{
		{
			name: "10 philosophers: states visited in full / with `--reduce`", value: full.states / reduced.states,
			unit: "×", from: counted(full.states) + " / " + counted(reduced.states),
		},
		{
			name: "Pipeline of 18, minimised with `--reduce`: time", value: pipeline.wall.Seconds(),
			unit: " s", from: counted(pipeline.states) + " states left",
		},
		megabytes("Pipeline of 18, minimised with `--reduce`: memory", pipeline),
	}
}

func everydayFigures(l *lab) []figure {
	idle := filepath.Join(l.dir, "idle.go")
	l.fail(os.WriteFile(idle, []byte("package main\n\nfunc main() {}\n"), 0o600))
	l.goTool("build", "-o", idle+".exe", idle)
	l.time(0, l.program, "examples", "dining", "-o", ".")
	floor, check := l.medianCPU(0, idle+".exe"), l.medianCPU(1, l.program, "check", "dining.lts")
	return []figure{
		{name: "CPU time to check the example dining.lts", value: 1000 * check.Seconds(), unit: " ms", atMost: 10},
		ratio("That / a Go program that does nothing", sample{wall: check}, sample{wall: floor}),
		l.growth("Compiling", "compose"),
	}
}

func temporalFigures(l *lab) []figure {
	const command = "check philosophers.lts -D N=9" + explicitly + " --assert "
	deadlock := l.philosophers(9)
	return []figure{
		ratio("9 philosophers: a safety assertion / deadlock", l.mayhap(command+"APART"), deadlock).most(2),
		ratio("9 philosophers: a liveness assertion / deadlock", l.mayhap(command+"SERVED"), deadlock).most(6),
		ratio("9 philosophers: progress / deadlock",
			l.mayhap("check philosophers.lts -D N=9 --progress"+explicitly), deadlock),
	}
}

func synthesisFigures(l *lab) []figure {
	const name = "Synthesis of the production cell"
	path, err := filepath.Abs(l.cell)
	if _, missing := os.Stat(path); err != nil || missing != nil {
		return []figure{{name: name, from: "name its file with `-cell`"}}
	}
	s := l.mayhapWith(0, "synth", path+":C")
	return []figure{
		ratio(name+" / SPIN on 9 philosophers", s, l.spin("philosophers", 9)).most(1),
		megabytes(name+": memory", s).most(500),
	}
}

func symbolicFigures(l *lab) []figure {
	s := l.mayhap("check philosophers.lts -D N=100 --deadlock --engine symbolic")
	count := l.mayhap("compose philosophers.lts -D N=100 --engine symbolic")
	if !bytes.Contains(count.output, []byte(tableStates(100).String())) {
		l.fail(fmt.Errorf("100 philosophers have %v states, but the count is %s", tableStates(100), count.output))
	}
	frogs := l.benchmark("core/engine/symbolic", "BenchmarkFrogsWithTenASide").each()
	rudd := l.benchmark("core/engine/bdd", "BenchmarkChainingWithRudd").each()
	return []figure{
		ratio("100 philosophers, symbolically / SPIN on 10", s, l.spin("philosophers", 10)).most(1),
		megabytes("100 philosophers, symbolically: memory", s).most(1024),
		duration("Jumping frogs, 10 a side, solved with its moves", frogs),
		ratio("A row of 80 cells: chaining with rudd / with our diagrams",
			rudd, l.benchmark("core/engine/bdd", "BenchmarkChaining").each()),
		ratio("A row of 80 cells: chaining with rudd / our saturation",
			rudd, l.benchmark("core/engine/bdd", "BenchmarkSaturation").each()),
	}
}

// tableStates follows s(n) = 4 s(n-1) + 3 s(n-2) + 6 from the sizes of 8 and 9 philosophers.
func tableStates(n int) *big.Int {
	before, last := big.NewInt(216_993), big.NewInt(1_008_099)
	for range n - 9 {
		next := new(big.Int).Lsh(last, 2)
		next.Add(next, before.Mul(before, big.NewInt(3)))
		before, last = last, next.Add(next, big.NewInt(6))
	}
	return last
}
