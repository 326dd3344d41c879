// Command tank simulates the plant of the example water_tank.lts, under a controller that runs as another
// process. Half way through it asks for the update, and goes on pumping while the controller is replaced.
//
//	go run ./examples/tank mayhap run water_tank.lts
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
)

const rounds = 16

func main() {
	if len(os.Args) < 2 {
		fmt.Fprintln(os.Stderr, "usage: tank mayhap run water_tank.lts")
		os.Exit(2)
	}
	if err := underCommand(exec.Command(os.Args[1], os.Args[2:]...)); err != nil {
		fmt.Fprintln(os.Stderr, "tank:", err)
		os.Exit(1)
	}
}

func underCommand(controller *exec.Cmd) error {
	controller.Stderr = os.Stderr
	events, err := controller.StdinPipe()
	if err != nil {
		return err
	}
	commands, err := controller.StdoutPipe()
	if err != nil {
		return err
	}
	if err := controller.Start(); err != nil {
		return err
	}
	_, err = simulate(events, commands, os.Stdout)
	return errors.Join(err, events.Close(), controller.Wait())
}

// simulate reports each level and obeys the answer. It draws the tank as it goes, and gives the levels.
func simulate(events io.Writer, commands io.Reader, screen io.Writer) (levels []int, err error) {
	answers, demand := bufio.NewScanner(commands), rand.New(rand.NewPCG(1, 2))
	level := 2
	for round := range rounds {
		if round == rounds/2 {
			fmt.Fprintln(screen, "beginUpdate")
			fmt.Fprintln(events, "beginUpdate")
		}
		if _, err := fmt.Fprintf(events, "level.%d\n", level); err != nil {
			return levels, err
		}
		levels = append(levels, level)
		fmt.Fprintf(screen, "|%-6s|", strings.Repeat("~", level))
		// The steps of the update come before the command that ends the controller's turn.
		for obeyed := false; !obeyed; {
			if !answers.Scan() {
				return levels, errors.New("the controller has stopped")
			}
			fmt.Fprint(screen, " ", answers.Text())
			change, isCommand := map[string]int{"pump": 1, "boost": 1 + demand.IntN(2), "rest": -demand.IntN(2)}[answers.Text()]
			level, obeyed = level+change, isCommand
		}
		fmt.Fprintln(screen)
	}
	return levels, nil
}
