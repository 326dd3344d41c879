package budget

// workPerPoll keeps a poll's cost out of sight in the tightest loop, and still answers Stop within a millisecond or so.
const workPerPoll = 1 << 12

// Poller looks at a Meter once in a while, for loops in which each round is too short to pay for that.
// It is for one goroutine.
type Poller struct {
	meter Meter
	// credit is how much more work may pass before the next look.
	credit int
	// granted is the credit at the last look.
	granted int
}

// Poller gives a Poller whose first call looks at the meter.
func (m Meter) Poller() Poller { return Poller{meter: m} }

// Poll counts one round of a loop, and gives the meter's Err if it is time to look.
// After an error, every call gives it.
func (p *Poller) Poll() error { return p.Spend(1) }

// Spend is Poll for a round that did several units of work, such as one for each move of a state.
func (p *Poller) Spend(work int) error {
	p.credit -= work
	if p.credit >= 0 {
		return nil
	}
	return p.look()
}

// Due counts one round, and reports whether it is time to look, for a loop that reports its progress as it does.
func (p *Poller) Due() bool {
	p.credit--
	if p.credit >= 0 {
		return false
	}
	p.settle()
	p.credit, p.granted = workPerPoll, workPerPoll
	return true
}

// settle spends the work since the last look.
func (p *Poller) settle() {
	done := p.granted - p.credit
	p.granted = p.credit
	p.meter.count(Work(done))
}

func (p *Poller) look() error {
	p.settle()
	err := p.meter.Err()
	if err == nil {
		p.credit, p.granted = workPerPoll, workPerPoll
	}
	return err
}
