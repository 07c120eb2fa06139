package lead

import (
	"context"
	"encoding/json"
	"errors"

	"millpond/engine"
	"millpond/web/message"
)

func (c Call) explain(ctx context.Context) (*engine.Explanation, error) {
	var asked message.Case
	if err := json.Unmarshal(c.Body, &asked); err != nil {
		return nil, err
	}
	if asked.Plan == nil {
		return nil, errors.New("there is no plan to explain")
	}
	return engine.Explain(ctx, asked.Problem, *asked.Plan)
}

// diagnose applies each relaxation here, because the page does not link the engine.
func (c Call) diagnose(ctx context.Context) (*message.Diagnosis, error) {
	var asked message.Case
	if err := json.Unmarshal(c.Body, &asked); err != nil {
		return nil, err
	}
	found, err := engine.Diagnose(ctx, asked.Problem)
	if err != nil {
		return nil, err
	}
	d := &message.Diagnosis{Cause: string(found.Cause), Reason: found.Reason}
	if found.Plan != nil {
		d.Flows = message.FlowsOf(asked.Problem, found.Plan)
	}
	for _, conflict := range found.Conflicts {
		told := message.Conflict{Text: conflict.Text, Minimal: conflict.Minimal}
		for _, limit := range conflict.Limits {
			told.Limits = append(told.Limits, limit.Text)
		}
		d.Conflicts = append(d.Conflicts, told)
	}
	for _, relaxation := range found.Relaxations {
		relaxed, err := relaxation.Apply(asked.Problem)
		if err != nil {
			return nil, err
		}
		remedy := message.Remedy{Text: relaxation.Text, Problem: relaxed, Flows: message.FlowsOf(relaxed, &relaxation.Plan)}
		for _, bin := range relaxation.NewBins {
			remedy.NewBins = append(remedy.NewBins, [2]string{bin.Name, bin.Like})
		}
		d.Remedies = append(d.Remedies, remedy)
	}
	return d, nil
}
