//go:build unix

package external

import (
	"fmt"
	"os/exec"
	"syscall"
)

// guardScript kills a process group when its own input ends, which it does however ceed ends.
const guardScript = `read -r group || exit; read -r _; kill -s KILL -- "-$group"`

// startGroup starts cmd in a process group of its own, and returns a function that kills the group.
func startGroup(cmd *exec.Cmd) (kill func(), err error) {
	guard := exec.Command("/bin/sh", "-c", guardScript)
	guard.SysProcAttr, cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}, &syscall.SysProcAttr{Setpgid: true}
	lifeline, err := guard.StdinPipe()
	if err != nil {
		return nil, err
	}
	// Where there is no shell, as in a minimal container, the program runs without a guard.
	guarded := guard.Start() == nil
	dismissGuard := func() {
		if guarded {
			guard.Process.Kill()
			guard.Wait()
		}
	}
	if err := cmd.Start(); err != nil {
		dismissGuard()
		return nil, err
	}
	group := cmd.Process.Pid
	fmt.Fprintln(lifeline, group)
	return func() {
		syscall.Kill(-group, syscall.SIGKILL)
		cmd.Process.Kill() // It may have left its group.
		dismissGuard()
	}, nil
}
