package host

import (
	"context"
	"slices"
	"time"

	"mayhap/core"
	"mayhap/internal/panics"
)

// Task is a kind of work that the user asks for on a target.
type Task int

// The tasks.
const (
	Checking Task = iota + 1
	Compiling
	Minimising
	Synthesising
)

// JobID tells which jobs of one owner do the same work. The zero value is like no other.
type JobID struct {
	Task   Task
	Target string
}

// Job is work to do off the UI thread, under the user's limits and the Stop button.
type Job struct {
	// Title tells the user what is going on, such as "Checking PUMP".
	Title string
	// Owner, if set, is the file that the job works for. The job ends when that is closed.
	Owner File
	// ID, if set, makes the job replace a running one with the same ID and Owner.
	ID JobID
	// Quiet marks work that the user did not ask for, such as a redraw. It shows in the status bar only if it takes long.
	Quiet bool
	// Work must not touch widgets. What it returns is then run on the UI thread, and may be nil.
	Work func(ctx context.Context) (finish func(), err error)
	// Failed gets Work's error, a *panics.Error, or at once a *core.Stopped when Stop is
	// pressed. If nil, the error goes to Host.ShowError, unless the job is quiet.
	Failed func(error)
}

// Run starts work as a job, and gives its value to done on the UI thread.
func Run[T any](h Host, title string, work func(context.Context) (T, error), done func(T)) (cancel func()) {
	return RunAs(h, Job{Title: title}, work, done)
}

// RunAs is Run for a job that has more than a title. It supplies the job's Work.
func RunAs[T any](h Host, job Job, work func(context.Context) (T, error), done func(T)) (cancel func()) {
	job.Work = func(ctx context.Context) (func(), error) {
		value, err := work(ctx)
		return func() { done(value) }, err
	}
	return h.Start(job)
}

// RunOn is RunAs for work on a source's model.
func RunOn[T any](h Host, job Job, source *Source, work func(context.Context, *core.Model) (T, error), done func(T)) {
	RunAs(h, job, func(ctx context.Context) (value T, err error) {
		model, err := source.Model(ctx)
		if err != nil {
			return value, err
		}
		return work(ctx, model)
	}, done)
}

// Latest runs one job at a time: starting one cancels the one before. The zero value is ready.
type Latest struct{ cancel func() }

// Start cancels the last job and starts this one.
func (l *Latest) Start(h Host, job Job) {
	l.Cancel()
	l.cancel = h.Start(job)
}

// Cancel cancels the last job, if it is still running.
func (l *Latest) Cancel() {
	if l.cancel != nil {
		l.cancel()
		l.cancel = nil
	}
}

type postKey struct{}

// Post lets a job's Work show a partial result: f runs on the UI thread, unless the job has ended by then.
func Post(ctx context.Context, f func()) {
	if post, ok := ctx.Value(postKey{}).(func(func())); ok {
		post(f)
	}
}

// Activity is a running job.
type Activity struct {
	Job
	Started  time.Time
	Progress core.Progress
	cancel   context.CancelFunc
}

// Jobs runs jobs for a Host.
type Jobs struct {
	// Dispatch runs a function on the UI thread, in order and without waiting for it.
	Dispatch func(func())
	Limits   func() core.Limits
	// AUTHidden, if set, gives the hidden label of the .aut files that a job reads or writes.
	AUTHidden func() core.AUTHidden
	// Failed gets the errors that a job does not take itself.
	Failed func(title string, err error)
	// Changed is called when a job starts, makes progress or ends.
	Changed func()

	running []*Activity
}

// Running lists the jobs, oldest first.
func (j *Jobs) Running() []*Activity { return j.running }

// Start is Host.Start.
func (j *Jobs) Start(job Job) (cancel func()) {
	if job.ID != (JobID{}) {
		j.cancel(func(a *Activity) bool { return a.ID == job.ID && a.Owner == job.Owner })
	}
	ctx, stop := context.WithCancel(context.Background())
	if j.AUTHidden != nil {
		ctx = core.WithAUTHidden(ctx, j.AUTHidden())
	}
	a := &Activity{Job: job, Started: time.Now(), cancel: stop}
	j.running = append(j.running, a)
	post := func(f func()) {
		j.Dispatch(func() {
			if slices.Contains(j.running, a) {
				f()
			}
		})
	}
	limits := j.Limits()
	limits.OnProgress = func(p core.Progress) {
		post(func() {
			a.Progress = p
			j.Changed()
		})
	}
	go func() {
		finish, err := work(context.WithValue(ctx, postKey{}, post), limits, job)
		post(func() { j.finish(a, finish, err) })
	}()
	j.Changed()
	return func() { j.end(a) }
}

func work(ctx context.Context, limits core.Limits, job Job) (finish func(), err error) {
	ctx, done := core.WithLimits(ctx, limits)
	defer done()
	err = panics.Catch(func() (err error) {
		finish, err = job.Work(ctx)
		return err
	})
	return finish, err
}

func (j *Jobs) finish(a *Activity, finish func(), err error) {
	job := a.Job
	j.end(a)
	if err == nil && finish != nil {
		err = panics.Catch(func() error {
			finish()
			return nil
		})
	}
	switch {
	case err == nil:
	case job.Failed != nil:
		job.Failed(err)
	case !job.Quiet:
		j.Failed(job.Title, err)
	}
}

func (j *Jobs) end(a *Activity) {
	if i := slices.Index(j.running, a); i >= 0 {
		a.cancel()
		a.Job = Job{} // a kept cancel function must not keep the job's model alive
		j.running = slices.Delete(j.running, i, i+1)
		j.Changed()
	}
}

// Stop ends every job now. It does not wait for their goroutines, which wind down unheard.
func (j *Jobs) Stop() {
	for _, a := range slices.Clone(j.running) {
		if slices.Contains(j.running, a) {
			j.finish(a, nil, &core.Stopped{Reason: core.Interrupted, Progress: a.Progress})
		}
	}
}

// CancelAll ends every job without a word to any of them.
func (j *Jobs) CancelAll() { j.cancel(func(*Activity) bool { return true }) }

// CancelOwned ends the jobs of a file without a word to any of them.
func (j *Jobs) CancelOwned(owner File) { j.cancel(func(a *Activity) bool { return a.Owner == owner }) }

func (j *Jobs) cancel(matches func(*Activity) bool) {
	for _, a := range slices.Clone(j.running) {
		if matches(a) {
			j.end(a)
		}
	}
}
