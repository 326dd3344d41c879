package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"mayhap/core/engine/explore"
)

// philosophers is the deadlock check, with the model's number of transitions.
func (l *lab) philosophers(n int) sample {
	s := l.mayhap(fmt.Sprintf("check philosophers.lts -D N=%d --deadlock", n) + explicitly)
	s.transitions = l.mayhap(fmt.Sprintf("compose philosophers.lts -D N=%d", n) + explicitly).transitions
	return s
}

func (s sample) nanosEach() float64 { return float64(s.wall.Nanoseconds()) / s.transitions }

func searchFigures(l *lab) []figure {
	ours := l.philosophers(10)
	breadth, depth := l.spinOrders("philosophers", 10)
	return []figure{
		ratio("10 philosophers: SPIN breadth first / Mayhap", breadth, ours).least(10),
		ratio("10 philosophers: SPIN depth first / Mayhap", depth, ours).least(10),
		bytesEach("10 philosophers: memory for each state", ours, ours.states).most(32),
		l.nearLimit("10 philosophers", ours),
	}
}

// coreFigures also runs two searches that share nothing, since two cores of a virtual machine may be one.
func coreFigures(l *lab) []figure {
	const command = "check philosophers.lts -D N=10 --deadlock" + explicitly + " --workers "
	one, two := l.mayhap(command+"1"), l.mayhap(command+"2")
	apart := l.fastest("two searches", func() (sample, error) {
		args, other := strings.Fields(command+"1"), make(chan error)
		start := time.Now()
		go func() {
			_, err := l.run(0, l.program, args...)
			other <- err
		}()
		_, err := l.run(0, l.program, args...)
		err = errors.Join(err, <-other)
		return sample{wall: time.Since(start)}, err
	})
	return []figure{
		ratio("10 philosophers: one core / two", one, two).least(1.7),
		ratio("The machine's limit on that: two one-core searches in turn / at once", sample{wall: 2 * one.wall}, apart),
	}
}

func modelFigures(l *lab) []figure {
	return []figure{
		ratio("Filter lock of 4: SPIN's faster order / Mayhap",
			l.spin("filterlock", 4), l.mayhap("check filterlock.lts -D N=4 --safety --deadlock"+explicitly)).least(5),
		ratio("Carousel, 180-bit states: SPIN's faster order / Mayhap",
			l.spin("carousel", 60), l.mayhap("check carousel.lts -D N=60 --deadlock"+explicitly)).least(5),
	}
}

func scaleFigures(l *lab) []figure {
	for n := 6; n <= 12; n++ {
		s := l.philosophers(n)
		l.ours = append(l.ours, s)
		if n <= 10 {
			peer := l.spin("philosophers", n)
			peer.transitions = s.transitions
			l.theirs = append(l.theirs, peer)
		}
	}
	if l.err != nil {
		l.ours = nil
	}
	small, large := l.philosophers(10), l.philosophers(12)
	return []figure{
		{
			name:  "Time for each transition: 12 philosophers / 10",
			value: large.nanosEach() / small.nanosEach(), unit: "×", atMost: 1.5,
			from: fmt.Sprintf("%.1f ns / %.1f ns", large.nanosEach(), small.nanosEach()),
		},
		bytesEach("12 philosophers: memory for each state", large, large.states).most(24),
		l.nearLimit("12 philosophers", large),
	}
}

// tableBytes is what the table of visited states takes for each, on average.
const tableBytes = 14

// nearLimit probes in another process, because a child inherits its parent's peak memory.
func (l *lab) nearLimit(name string, s sample) figure {
	self, err := os.Executable()
	l.fail(err)
	output := l.time(0, self, "-probe", fmt.Sprintf("%.0f", s.states*tableBytes)).output
	limit, err := strconv.ParseFloat(strings.TrimSpace(string(output)), 64)
	l.fail(err)
	rate := s.transitions / s.wall.Seconds()
	return figure{
		name: name + ": transitions a second / the machine's random probes", value: 100 * rate / limit, unit: "%",
		from: fmt.Sprintf("%.0f million / %.0f million", rate/1e6, limit/1e6),
	}
}

func printProbeRate(ctx context.Context, bytes int) error {
	rate, err := explore.ProbeRate(ctx, bytes)
	if err == nil {
		fmt.Println(rate)
	}
	return err
}
