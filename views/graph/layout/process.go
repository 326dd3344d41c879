package layout

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"

	onlychild "mayhap/internal/skipinit/graphviz"
)

// startBudget allows for the first run on a slow machine, when Graphviz is compiled.
const startBudget = time.Minute

var (
	// ErrDied is the error of a layout whose process crashed or was killed.
	ErrDied = errors.New("the layout process ended unexpectedly")

	errSlow    = errors.New("it took too long")
	errRefused = errors.New("it failed")
)

// process is Graphviz in a child, started on first use. The library has one
// global instance that cannot be interrupted and never frees memory, so killing
// the process is the only way to stop a layout.
type process struct {
	command func() (*exec.Cmd, error)
	cmd     *exec.Cmd
	in      io.WriteCloser
	out     *json.Decoder
	cache   cache
	// answered saves laying out twice the components that are copies of one process.
	answered map[request][]byte
}

func ownExecutable() (*exec.Cmd, error) {
	path, err := os.Executable()
	if runtime.GOOS == "linux" {
		// This name still works after an upgrade has replaced the file.
		if _, missing := os.Stat("/proc/self/exe"); missing == nil {
			path, err = "/proc/self/exe", nil
		}
	}
	cmd := exec.Command(path, onlychild.ChildFlag) //nolint:gosec,noctx // our own program, which process.stop kills
	cmd.Args[0] = os.Args[0]
	return cmd, err
}

// start goes without the cache if the child dies with it, as it does when the cache is damaged or the disk is full.
func (p *process) start(ctx context.Context) error {
	err := p.startWith(ctx, userCache())
	if errors.Is(err, ErrDied) && p.cache != noCache {
		err = p.startWith(ctx, noCache)
	}
	return err
}

func (p *process) startWith(ctx context.Context, c cache) error {
	cmd, err := p.command()
	if err != nil {
		return err
	}
	p.cache = c
	cmd.Env = append(cmd.Environ(), c.environment()...)
	if p.in, err = cmd.StdinPipe(); err != nil {
		return err
	}
	out, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return fmt.Errorf("cannot start the layout process: %w", err)
	}
	p.cmd, p.out = cmd, json.NewDecoder(out)
	_, err = p.exchange(ctx, nil, startBudget)
	return err
}

// stop kills the child, if there is one, and says how it ended.
func (p *process) stop() string {
	if p.cmd == nil {
		return ""
	}
	cmd := p.cmd
	p.cmd = nil
	_ = cmd.Process.Kill() // it may be dead already
	_ = cmd.Wait()         // its state says all that the error would
	return cmd.ProcessState.String()
}

// run lays out DOT source, and gives Graphviz's JSON.
func (p *process) run(ctx context.Context, engine, source string, budget time.Duration) ([]byte, error) {
	r := request{engine, source}
	if graph, ok := p.answered[r]; ok {
		return graph, nil
	}
	if p.cmd == nil {
		if err := p.start(ctx); err != nil {
			return nil, err
		}
	}
	answer, err := p.exchange(ctx, &r, budget)
	if err != nil {
		return nil, err
	}
	if answer.Error != "" {
		p.stop() // its memory may be in any state
		return nil, fmt.Errorf("%w: %s", errRefused, answer.Error)
	}
	if p.answered == nil {
		p.answered = map[request][]byte{}
	}
	p.answered[r] = answer.Graph
	return answer.Graph, nil
}

// exchange sends a request, if there is one, and waits for a reply.
func (p *process) exchange(ctx context.Context, r *request, budget time.Duration) (reply, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, budget, errSlow)
	defer cancel()
	child := p.cmd.Process
	disarm := context.AfterFunc(ctx, func() { _ = child.Kill() })
	var answer reply
	var err error
	if r != nil {
		err = json.NewEncoder(p.in).Encode(r)
	}
	if err == nil {
		err = p.out.Decode(&answer)
	}
	switch {
	case !disarm():
		p.stop()
		return reply{}, context.Cause(ctx)
	case err != nil:
		return reply{}, p.died()
	}
	return answer, nil
}

// died reports a child that has ended. Unless it was killed, the cache may be at fault, and is made afresh next time.
func (p *process) died() error {
	cmd := p.cmd
	how := p.stop()
	if cmd.ProcessState.Exited() {
		p.cache.clear()
	}
	return fmt.Errorf("%w (%s)", ErrDied, how)
}
