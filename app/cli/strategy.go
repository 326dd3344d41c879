package cli

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"mayhap/core"
	"mayhap/internal/report"
)

// roundAnswer is a round of a strategy as JSON shows it. The first is the opening one.
type roundAnswer struct {
	Abstract core.State      `json:"abstract"`
	Concrete core.State      `json:"concrete"`
	Left     int             `json:"rounds_left"`
	Side     core.GameSide   `json:"side,omitempty"`
	Attack   []core.GameStep `json:"attack,omitempty"`
	Replies  []replyAnswer   `json:"replies"`

	round core.GameRound
}

type replyAnswer struct {
	Offer    []core.GameStep `json:"offer,omitempty"`
	Abstract []core.GameStep `json:"abstract,omitempty"`
	Concrete []core.GameStep `json:"concrete,omitempty"`
	Stuck    bool            `json:"stuck,omitempty"`
	// Next is the index of the round that follows, if the game goes on and that round is listed.
	Next *int `json:"next,omitempty"`
}

// listRounds lists the rounds of a strategy, up to a limit if that is not negative.
func listRounds(
	ctx context.Context, strategy *core.Strategy, limit int,
) (answers []roundAnswer, truncated bool, err error) {
	rounds, truncated, err := strategy.Rounds(ctx, limit)
	numbers := map[core.GamePosition]*int{}
	for i, round := range rounds {
		numbers[round.Position] = new(i)
	}
	for _, round := range rounds {
		replies := make([]replyAnswer, len(round.Replies))
		answer := roundAnswer{round.Abstract, round.Concrete, round.Left, round.Side, round.Attack, replies, round}
		for i, reply := range round.Replies {
			answer.Replies[i] = replyAnswer{reply.Offer, reply.Abstract, reply.Concrete, reply.Stuck, nil}
			if !reply.Stuck {
				answer.Replies[i].Next = numbers[reply.Next]
			}
		}
		answers = append(answers, answer)
	}
	return answers, truncated, err
}

func printStrategy(w io.Writer, r *core.Refinement, rounds []roundAnswer, truncated bool) {
	if rounds[0].Left == 0 {
		return
	}
	fmt.Fprintf(w, "%sThe attacker wins in %s", report.Indent, core.Counted(big.NewInt(int64(rounds[0].Left)), "round"))
	if truncated {
		fmt.Fprintln(w, " (--full shows how).")
		return
	}
	fmt.Fprintln(w, ":")
	for i, answer := range rounds {
		fmt.Fprintf(w, "%s%4d  %s\n", report.Indent, i+1, r.DescribeRound(answer.round))
		for k, reply := range answer.round.Replies {
			fmt.Fprintf(w, "%s        %s", report.Indent, r.DescribeReply(answer.round, reply))
			if next := answer.Replies[k].Next; next != nil {
				fmt.Fprintf(w, ": see %d", *next+1)
			}
			fmt.Fprintln(w)
		}
	}
}
