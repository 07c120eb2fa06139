// Package web is Millpond's page: go-app components that only draw. Whatever
// is slow is asked of a worker. It is not for other programs.
package web

import (
	"cmp"
	"encoding/json"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"millpond/web/message"
)

// Call is a request to a worker.
type Call struct {
	Helper message.Helper
	// Method is one of those in package message, and Body its request.
	Method string
	Body   []byte
	// Files is an array of a browser's Files, or nil.
	Files app.Value
	// OnAnswer is called once, after any calls to OnProgress. Neither may block.
	OnProgress func(body []byte)
	OnAnswer   func(body []byte, err error)
}

// Caller sends a call, and returns a function that asks for its answer at once.
type Caller func(Call) (cancel func())

// Run shows the page in place of the body's first element, and never returns.
func Run(caller Caller, cores int) {
	root := &page{caller: caller, cores: cores}
	app.RouteWithRegexpFunc(".*", func() app.Composer { return root })
	app.RunWhenOnBrowser()
}

// question is a Call in Go's types. Its handlers run on the page's goroutine,
// which then draws the page again.
type question[Answer any] struct {
	// helper is the lead unless it is set. A workbook goes to its own helper unasked.
	helper     message.Helper
	method     string
	request    any
	files      app.Value
	onProgress func(Answer)
	onAnswer   func(Answer, error)
}

func (q question[Answer]) ask(p *page) (cancel func()) {
	receive := func(handle func(Answer, error)) func([]byte, error) {
		return func(body []byte, err error) {
			p.ctx.Dispatch(func(app.Context) {
				var answer Answer
				if err == nil {
					err = json.Unmarshal(body, &answer)
				}
				handle(answer, err)
			})
		}
	}
	onAnswer := receive(func(answer Answer, err error) {
		if err != nil && err.Error() == message.NeedsWorkbook {
			q.helper = message.Workbook
			q.ask(p)
			return
		}
		q.onAnswer(answer, err)
	})
	onProgress := receive(func(news Answer, err error) {
		if err == nil {
			q.onProgress(news)
		}
	})
	body, err := json.Marshal(q.request)
	if err != nil {
		onAnswer(nil, err)
		return func() {}
	}
	return p.caller(Call{
		Helper: cmp.Or(q.helper, message.Lead), Method: q.method, Body: body, Files: q.files,
		OnProgress: func(news []byte) { onProgress(news, nil) }, OnAnswer: onAnswer,
	})
}
