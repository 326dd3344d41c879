// Package arith has the integer operators of the modelling languages. Where Go would wrap round or
// panic they give an error, worded for the author of the model. It imports nothing from the project.
package arith

import (
	"errors"
	"math"
)

var (
	errOverflow      = errors.New("the result is past the limit of 64 bits")
	errDivideByZero  = errors.New("this divides by zero")
	errNegativePower = errors.New("a negative power is not a whole number")
	errNegativeShift = errors.New("this shifts by a negative amount")
)

// Truth is 1 for true and 0 for false.
func Truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

// Settles reports whether op is && or ||, and its left operand alone gives the result.
func Settles(op string, left int64) bool {
	return op == "&&" && left == 0 || op == "||" && left != 0
}

// Unary applies !, + or -. With an error the result is 0.
func Unary(op string, a int64) (int64, error) {
	if op == "!" {
		return Truth(a == 0), nil
	}
	return Binary(op, 0, a)
}

// Binary applies an operator of C, or ** for a power, or \ which is another way to write /.
// With an error the result is 0.
func Binary(op string, a, b int64) (int64, error) {
	switch op {
	case "&&":
		return Truth(a != 0 && b != 0), nil
	case "||":
		return Truth(a != 0 || b != 0), nil
	case "==":
		return Truth(a == b), nil
	case "!=":
		return Truth(a != b), nil
	case "<":
		return Truth(a < b), nil
	case "<=":
		return Truth(a <= b), nil
	case ">":
		return Truth(a > b), nil
	case ">=":
		return Truth(a >= b), nil
	case "|":
		return a | b, nil
	case "&":
		return a & b, nil
	case "^":
		return a ^ b, nil
	case "+":
		return checked(a+b, (a+b > a) == (b > 0))
	case "-":
		return checked(a-b, (a-b < a) == (b > 0))
	case "*":
		return multiply(a, b)
	case "**":
		return power(a, b)
	case "<<", ">>":
		return shift(op, a, b)
	}
	return divide(op, a, b)
}

func checked(result int64, fits bool) (int64, error) {
	if !fits {
		return 0, errOverflow
	}
	return result, nil
}

// multiply checks by dividing again, which misses only the product whose quotient overflows too.
func multiply(a, b int64) (int64, error) {
	return checked(a*b, a == 0 || a*b/a == b && (a != -1 || b != math.MinInt64))
}

// divide truncates towards zero, as Java and C do.
func divide(op string, a, b int64) (int64, error) {
	switch {
	case b == 0:
		return 0, errDivideByZero
	case op == "%":
		return a % b, nil
	}
	return checked(a/b, a != math.MinInt64 || b != -1)
}

func power(a, b int64) (result int64, err error) {
	switch {
	case b < 0:
		return 0, errNegativePower
	case -1 <= a && a <= 1 && b > 2:
		b = 2 - b%2 // these bases never overflow to stop the loop, and only the parity matters
	}
	for result = 1; b > 0 && err == nil; b-- {
		result, err = multiply(result, a)
	}
	return result, err
}

func shift(op string, a, b int64) (int64, error) {
	switch {
	case b < 0:
		return 0, errNegativeShift
	case op == ">>":
		return a >> b, nil
	}
	return checked(a<<b, a<<b>>b == a)
}
