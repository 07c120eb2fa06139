package engine

import (
	"context"
	"runtime"
	"time"
)

// Each seat of a run has a goroutine that keeps a worker in it.

const (
	// yieldEvery is how long a worker may keep the only thread of WebAssembly.
	yieldEvery = 10 * time.Millisecond
	// mostDeaths is how often in a row a worker may die before it is given up.
	mostDeaths = 5
)

// keepWorker runs one seat's worker, and replaces it when it dies.
func (r *run) keepWorker(seat int) {
	for deaths := 1; deaths <= mostDeaths; deaths++ {
		useful, err := r.work(seat)
		if r.ended.Err() != nil {
			return
		}
		if useful {
			deaths = 0
		}
		r.post(event{seat: seat, death: err, final: deaths == mostDeaths})
	}
}

// work does tasks until the worker dies or the run ends, and reports whether
// it finished any.
func (r *run) work(seat int) (useful bool, err error) {
	var worker doer
	if r.options.Dial == nil {
		worker = newWorker(r.job, r.interrupt())
	} else if worker, err = dial(r); err != nil {
		return false, err
	}
	defer worker.close()
	r.post(event{seat: seat})
	for {
		select {
		case <-r.ended.Done():
			return useful, nil
		case t := <-r.seats[seat].tasks:
			if err := worker.do(t, func(n news) { r.post(event{seat: seat, news: &n}) }); err != nil {
				return useful, err
			}
			useful = true
		}
	}
}

func (r *run) post(e event) {
	select {
	case r.events <- e:
		runtime.Gosched()
	case <-r.ended.Done():
	}
}

// interrupt returns a worker's test of whether the run is over. WebAssembly
// never preempts a goroutine, so there it also lets the coordinator have a turn.
func (r *run) interrupt() func() bool {
	if runtime.GOARCH != "wasm" {
		return r.stopped.Load
	}
	yielded := time.Now()
	return func() bool {
		if time.Since(yielded) > yieldEvery {
			runtime.Gosched()
			yielded = time.Now()
		}
		return r.stopped.Load()
	}
}

// brief tells a worker elsewhere what to solve.
func (r *run) brief(conn Conn) error {
	message, err := r.briefing()
	if err != nil {
		return err
	}
	return conn.Send(message)
}

// closeAtEnd closes conn when the run ends, or sooner if release is called.
func (r *run) closeAtEnd(conn Conn) (release func()) {
	// A worker that cannot be closed has died already.
	closeConn := func() { _ = conn.Close() }
	forget := context.AfterFunc(r.ended, closeConn)
	return func() {
		forget()
		closeConn()
	}
}
