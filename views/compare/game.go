package compare

import (
	"context"
	"fmt"
	"slices"

	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// shownReplies bounds the answers that are coloured, since each one grows a partial drawing. The list has them all.
const shownReplies = 40

// game lets the user defend a refinement that fails, against the winning strategy.
type game struct {
	*core.Refinement
	host          host.Host
	panels        sides
	evidence      *evidence
	back, restart *widget.Button
	job           host.Latest
	// rounds ends with the present one. played has the reply to each that is over.
	rounds []core.GameRound
	played []core.GameReply
}

func newGame(h host.Host, r *core.Refinement, panels sides, e *evidence) *game {
	g := &game{Refinement: r, host: h, panels: panels, evidence: e}
	g.back = parts.Quiet("Take back", theme.ContentUndoIcon(), func() { g.rewind(len(g.played) - 1) })
	g.restart = parts.Quiet("Restart", theme.MediaSkipPreviousIcon(), func() { g.rewind(0) })
	e.buttons.Add(g.back)
	e.buttons.Add(g.restart)
	for side, p := range panels {
		p.listen(func(s core.State) { g.clickState(side, s) }, func(edge []core.Transition) { g.clickEdge(side, edge) })
	}
	g.advance(r.Strategy.Start, nil)
	return g
}

// advance works out the next round in a job, as a weak answer can range over the whole model.
func (g *game) advance(next func() core.GameRound, played []core.GameReply) {
	g.job.Start(g.host, host.Job{Title: "Playing", Quiet: true, Work: func(context.Context) (func(), error) {
		round := next()
		return func() {
			g.rounds, g.played = append(g.rounds[:len(played)], round), played
			g.show()
		}, nil
	}})
}

func (g *game) rewind(rounds int) {
	g.job.Cancel()
	g.rounds, g.played = g.rounds[:rounds+1], g.played[:rounds]
	g.show()
}

func (g *game) round() core.GameRound { return g.rounds[len(g.rounds)-1] }

// replies gives what the user can play now.
func (g *game) replies() []core.GameReply {
	if len(g.rounds) == len(g.played) {
		return nil
	}
	return g.round().Replies
}

func (g *game) play(reply core.GameReply) {
	played := append(slices.Clip(g.played), reply)
	if reply.Stuck {
		g.played = played
		g.show()
		return
	}
	g.advance(func() core.GameRound { return g.Strategy.Round(reply.Next) }, played)
}

func pathOn(side core.GameSide, reply core.GameReply) []core.GameStep {
	if side == core.AbstractSide {
		return reply.Abstract
	}
	return reply.Concrete
}

// clickState plays the answer that ends in a state.
func (g *game) clickState(side core.GameSide, s core.State) {
	g.click(side, func(reply core.GameReply) bool {
		if path := pathOn(side, reply); len(path) > 0 {
			return path[len(path)-1].To == s
		}
		return g.round().On(side) == s
	})
}

// clickEdge plays the answer that ends with an edge, or else the shortest that uses it.
func (g *game) clickEdge(side core.GameSide, edge []core.Transition) {
	drawn := func(step core.GameStep) bool {
		return slices.ContainsFunc(edge, func(t core.Transition) bool {
			return t.From == step.From && t.To == step.To && t.Action == step.Name()
		})
	}
	g.click(side, func(reply core.GameReply) bool {
		path := pathOn(side, reply)
		return len(path) > 0 && drawn(path[len(path)-1])
	}, func(reply core.GameReply) bool {
		return slices.ContainsFunc(slices.Concat(pathOn(side, reply), reply.Offer), drawn)
	})
}

func (g *game) click(side core.GameSide, tests ...func(core.GameReply) bool) {
	replies := g.replies()
	if len(replies) == 0 {
		return
	}
	defender := g.round().Side.Other()
	for _, test := range tests {
		if i := slices.IndexFunc(replies, test); i >= 0 && side == defender {
			g.play(replies[i])
			return
		}
	}
	g.host.SetStatus(fmt.Sprintf("That is no answer: click a green move in %s", g.NameOf(defender)))
}

func (g *game) show() {
	e := g.evidence
	round, replies := g.round(), g.replies()
	title, prompt := fmt.Sprintf("Defend it: round %d", len(g.rounds)), g.DescribeRound(round)
	if len(replies) > 0 {
		prompt += fmt.Sprintf(" Answer in %s, with a green move or from this list.", g.NameOf(round.Side.Other()))
	} else {
		title = fmt.Sprintf("The attacker wins in round %d", len(g.rounds))
	}
	if len(g.rounds) == len(g.played) {
		prompt += " " + g.DescribeReply(round, g.played[len(g.played)-1]) + "."
	}
	e.title.SetText(title)
	e.prompt.SetText(prompt)
	e.list.SetItems(g.items())
	e.list.ScrollToTop()
	parts.SetEnabled(g.back, len(g.played) > 0)
	parts.SetEnabled(g.restart, len(g.played) > 0)
	e.content.Show()
	e.content.Refresh()
	for side, p := range g.panels {
		p.mark(g.highlight(side))
		if len(g.played) > 0 {
			p.view.Reveal(round.On(side))
		}
	}
}

// items lists the answers, and under them the rounds so far, to each of which a click goes back.
func (g *game) items() []parts.Item {
	var items []parts.Item
	for _, reply := range g.replies() {
		text := g.DescribeReply(g.round(), reply)
		items = append(items, parts.Item{Icon: theme.MediaPlayIcon(), Text: text, Tapped: func() { g.play(reply) }})
	}
	if len(g.played) > 0 {
		items = append(items, parts.Item{Text: "Played so far", Heading: true})
	}
	for i, reply := range g.played {
		text := fmt.Sprintf("%d. %s %s.", i+1, g.DescribeRound(g.rounds[i]), g.DescribeReply(g.rounds[i], reply))
		items = append(items, parts.Item{Text: text, Tapped: func() { g.rewind(i) }})
	}
	return items
}

// highlight shows the way so far and the present state in the accent colour,
// the attack in red and the answers in green.
func (g *game) highlight(side core.GameSide) graph.Highlight {
	var h graph.Highlight
	mark := func(steps []core.GameStep, tone scene.Tone) {
		for _, step := range steps {
			// The drawing still shows an action that only the comparison hides.
			h.Step(step.From, step.Name(), step.To, tone)
			h.Step(step.From, step.Action, step.To, tone)
		}
	}
	for _, reply := range g.played {
		mark(pathOn(side, reply), scene.Accent)
	}
	round, replies := g.round(), g.replies()
	if side == round.Side {
		mark(round.Attack, scene.Bad)
	}
	for _, reply := range replies[:min(len(replies), shownReplies)] {
		if path := pathOn(side, reply); side != round.Side && len(path) > 0 {
			mark(slices.Concat(path, reply.Offer), scene.Good)
			h.State(path[len(path)-1].To, scene.Good)
		}
	}
	tone := scene.Accent
	if len(replies) == 0 && side != round.Side {
		tone = scene.Bad
	}
	h.State(round.On(side), tone)
	return h
}
