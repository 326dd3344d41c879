package arith

import (
	"errors"
	"math"
	"math/big"
	"testing"
)

var edges = []int64{math.MinInt64, math.MinInt64 + 1, -1 << 32, -7, -2, -1, 0, 1, 2, 3, 62, 63, 64, 1 << 32, math.MaxInt64}

// exact is the naive twin, on integers of any size. It gives nil where there is no result.
func exact(op string, a, b int64) *big.Int {
	x, y, z := big.NewInt(a), big.NewInt(b), new(big.Int)
	small := min(b, 100+b%2) // large enough to overflow, with the same parity
	switch {
	case op == "+":
		return z.Add(x, y)
	case op == "-":
		return z.Sub(x, y)
	case op == "*":
		return z.Mul(x, y)
	case (op == "/" || op == `\`) && b != 0:
		return z.Quo(x, y)
	case op == "%" && b != 0:
		return z.Rem(x, y)
	case op == "**" && b >= 0:
		return z.Exp(x, big.NewInt(small), nil)
	case op == "<<" && b >= 0:
		return z.Lsh(x, uint(small))
	case op == ">>" && b >= 0:
		return z.Rsh(x, uint(small))
	}
	return nil
}

func TestAResultIsExactOrAnError(t *testing.T) {
	for _, op := range []string{"+", "-", "*", "/", `\`, "%", "**", "<<", ">>"} {
		for _, a := range edges {
			for _, b := range edges {
				got, err := Binary(op, a, b)
				want := exact(op, a, b)
				exists := want != nil && want.IsInt64()
				if exists != (err == nil) || exists && got != want.Int64() || !exists && got != 0 {
					t.Errorf("%d %s %d = %d, %v; want %v", a, op, b, got, err, want)
				}
			}
		}
	}
}

func TestConditionsGiveZeroOrOne(t *testing.T) {
	// The results for (0, 5), (5, 5) and (5, 0).
	for op, want := range map[string][3]int64{
		"&&": {0, 1, 0}, "||": {1, 1, 1}, "==": {0, 1, 0}, "!=": {1, 0, 1},
		"<": {1, 0, 0}, "<=": {1, 1, 0}, ">": {0, 0, 1}, ">=": {0, 1, 1},
	} {
		for i, pair := range [][2]int64{{0, 5}, {5, 5}, {5, 0}} {
			if got, _ := Binary(op, pair[0], pair[1]); got != want[i] {
				t.Errorf("%d %s %d = %d", pair[0], op, pair[1], got)
			}
		}
	}
}

func TestTheLeastNumberHasNoNegation(t *testing.T) {
	if _, err := Unary("-", math.MinInt64); !errors.Is(err, errOverflow) {
		t.Errorf("got %v", err)
	}
}
