package compare

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// These bound the answers and the past rounds that are coloured, since each one grows a partial drawing,
// and the past rounds that are listed.
const shownReplies, shownRounds, listedRounds = 40, 24, 200

// skipKey is the setting that is "false" if forced moves are to be played by hand.
const skipKey = "compare.skip"

// game lets the user defend a refinement that fails, against the winning strategy.
type game struct {
	*core.Refinement
	host          host.Host
	drawings      *drawings
	evidence      *evidence
	back, restart *widget.Button
	skip          *widget.Check
	job           host.Latest
	// rounds ends with the present one. played has the reply to each that is over.
	rounds []core.GameRound
	played []core.GameReply
}

func newGame(h host.Host, r *core.Refinement, d *drawings, e *evidence) *game {
	g := &game{Refinement: r, host: h, drawings: d, evidence: e}
	g.back = parts.Quiet("Take back", theme.ContentUndoIcon(), func() { g.rewind(g.lastChoice()) })
	g.restart = parts.Quiet("Restart", theme.MediaSkipPreviousIcon(), func() { g.advance(r.Strategy.Start, nil) })
	g.skip = &widget.Check{Text: "Skip forced moves", Checked: h.Setting(skipKey) != "false", OnChanged: func(on bool) {
		h.SetSetting(skipKey, strconv.FormatBool(on))
		g.restart.OnTapped()
	}}
	g.back.Disable()
	e.setTools(g.skip, g.back, g.restart)
	e.setItems(nil)
	d.showSideBySide()
	d.listen(g.clickState, g.clickEdge)
	g.restart.OnTapped()
	return g
}

// advance works out the next round in a job, as a weak answer can range over the whole model.
// It plays on for as long as there is only one answer, if the user wants that.
func (g *game) advance(next func() core.GameRound, played []core.GameReply) {
	rounds, played := slices.Clone(g.rounds[:len(played)]), slices.Clone(played)
	skip, lined := g.skip.Checked, g.drawings.drawing.Difference
	g.job.Start(g.host, host.Job{Title: "Playing", Quiet: true, Work: func(ctx context.Context) (func(), error) {
		if len(played) > 0 {
			lined.Visit(played[len(played)-1])
		}
		round := next()
		rounds = append(rounds, round)
		for skip && len(round.Replies) == 1 && ctx.Err() == nil {
			played = append(played, round.Replies[0])
			lined.Visit(round.Replies[0])
			if round.Replies[0].Stuck {
				break
			}
			round = g.Strategy.Round(round.Replies[0].Next)
			rounds = append(rounds, round)
		}
		return func() {
			g.rounds, g.played = rounds, played
			g.show()
		}, ctx.Err()
	}})
}

// lastChoice gives the last round that the user has answered, or -1.
func (g *game) lastChoice() int {
	i := len(g.played) - 1
	for i >= 0 && g.skip.Checked && len(g.rounds[i].Replies) == 1 {
		i--
	}
	return i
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
	round, replies := g.round(), g.replies()
	prompt := fmt.Sprintf("The attacker wins in round %d. %s", len(g.rounds), g.DescribeRound(round))
	if len(replies) > 0 {
		prompt = fmt.Sprintf("Round %d. %s Answer in %s, with a green move or from this list.",
			len(g.rounds), g.DescribeRound(round), g.NameOf(round.Side.Other()))
	}
	if len(g.rounds) == len(g.played) {
		prompt += " " + g.DescribeReply(round, g.played[len(g.played)-1]) + "."
	}
	g.evidence.say(prompt)
	g.evidence.setItems(g.items())
	g.evidence.list.ScrollToTop()
	parts.SetEnabled(g.back, g.lastChoice() >= 0)
	parts.SetEnabled(g.restart, g.lastChoice() >= 0)
	g.drawings.mark(highlights{
		core.AbstractSide: g.highlight(core.AbstractSide), core.ConcreteSide: g.highlight(core.ConcreteSide),
	})
	g.drawings.reveal(round.Pair)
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
	for i := max(len(g.played)-listedRounds, 0); i < len(g.played); i++ {
		round := g.rounds[i]
		text := fmt.Sprintf("%d. %s %s.", i+1, g.DescribeRound(round), g.DescribeReply(round, g.played[i]))
		item := parts.Item{Text: text, Tapped: func() { g.rewind(i) }}
		if len(round.Replies) == 1 {
			item.Detail = "forced"
		}
		items = append(items, item)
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
	for _, reply := range g.played[max(len(g.played)-shownRounds, 0):] {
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
