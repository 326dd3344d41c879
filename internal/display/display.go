// Package display says why the window cannot open and what to do about it, in a place where the user will see it.
// It imports nothing from the project, and no OpenGL: main makes the attempt.
package display

import (
	"errors"
	"fmt"
	"os"
	"runtime"
)

const (
	title            = "Mayhap cannot open its window"
	commandsNeedNone = "mayhap --help lists the commands, which need no display"
)

func usesX() bool { return runtime.GOOS != "windows" && runtime.GOOS != "darwin" }

// Missing gives an error if the environment names no display that the window could use.
func Missing() error {
	switch {
	case !usesX() || os.Getenv("DISPLAY") != "":
		return nil
	case os.Getenv("WAYLAND_DISPLAY") != "":
		return errors.New("the window needs an X display, and this Wayland session has none.\n" +
			"Install or enable XWayland, and log in again.\n" + commandsNeedNone)
	}
	return errors.New("there is no display for the window, because DISPLAY is not set.\n" +
		"Start Mayhap from a desktop session, or log in with ssh -X.\n" + commandsNeedNone)
}

// Unreachable is the error for a display that refused the connection.
func Unreachable() error {
	if !usesX() {
		return errors.New("the desktop cannot be reached.\nStart Mayhap from a desktop session.\n" + commandsNeedNone)
	}
	return fmt.Errorf("the display %s cannot be opened.\n"+
		"DISPLAY may be left from a session that has ended, as in tmux, or belong to another user.\n"+
		"Start Mayhap from a new terminal on the desktop, or log in again with ssh -X.\n%s",
		os.Getenv("DISPLAY"), commandsNeedNone)
}

// Silent is what to say while a display takes long to answer. It may only be far away.
func Silent() string {
	return fmt.Sprintf("The display %s has not answered yet. If it has hung, press Ctrl-C and log in again.\n%s",
		os.Getenv("DISPLAY"), commandsNeedNone)
}

// WithoutOpenGL is the error for a display that gave no OpenGL context. The cause may be nil.
func WithoutOpenGL(cause error) error {
	fault := "the window needs OpenGL 2.1, and this display does not offer it"
	if cause != nil {
		fault += " (" + cause.Error() + ")"
	}
	advice := "Install Mesa (libgl1-mesa-dri on Debian and Ubuntu) and try LIBGL_ALWAYS_SOFTWARE=1 mayhap.\n" +
		"A remote or virtual X server must have its GLX extension turned on."
	switch runtime.GOOS {
	case "windows":
		advice = "Install the driver of your graphics card. In a virtual machine or over Remote Desktop,\n" +
			"put the opengl32.dll of Mesa for Windows beside the program."
	case "darwin":
		advice = "Start Mayhap from a desktop session. A virtual machine needs graphics acceleration turned on."
	}
	return errors.New(fault + ".\n" + advice + "\n" + commandsNeedNone)
}
