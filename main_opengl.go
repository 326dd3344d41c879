//go:build !headless && !ci

package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"runtime"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"mayhap/app/window"
	"mayhap/internal/display"
	"mayhap/internal/panics"
	"mayhap/views/picker/desktop"
)

func thisDesktop() window.Desktop { return window.Desktop{HookKeys: hookKeys, PickFile: desktop.Ask} }

// slowAnswer is how long a display may stay silent before the user hears of it.
const slowAnswer = 3 * time.Second

// tryOpenGL asks the display for what Fyne will ask of it, because Fyne hangs or panics if that is refused.
// It leaves GLFW initialised, so that the driver is loaded only once.
func tryOpenGL() error {
	// The binding logs the errors that it does not return.
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	waiting := time.AfterFunc(slowAnswer, func() { fmt.Fprintln(os.Stderr, display.Silent()) })
	err := panics.Catch(connect)
	waiting.Stop()
	if err != nil {
		return display.Unreachable()
	}
	defer glfw.DefaultWindowHints()
	hintAsFyneDoes()
	var trial *glfw.Window
	err = panics.Catch(func() (err error) {
		trial, err = glfw.CreateWindow(1, 1, "", nil, nil)
		return err
	})
	if trial == nil {
		return display.WithoutOpenGL(err)
	}
	trial.Destroy()
	return nil
}

// connect panics if there is no connection: Init does not return that error, and the next call finds it out.
func connect() error {
	if err := glfw.Init(); err != nil {
		return err
	}
	glfw.WindowHint(glfw.Visible, glfw.False)
	return nil
}

func hintAsFyneDoes() {
	glfw.WindowHint(glfw.ContextVersionMajor, 2)
	glfw.WindowHint(glfw.ContextVersionMinor, 1)
	if (runtime.GOARCH == "arm" || runtime.GOARCH == "arm64") && runtime.GOOS != "darwin" {
		glfw.WindowHint(glfw.ClientAPI, glfw.OpenGLESAPI)
		glfw.WindowHint(glfw.ContextVersionMinor, 0)
	}
}
