import { constants } from 'node:os';
import { listRules } from '../explain/rules';
import { explainTopic, topicNames } from '../explain/topics';
import { nearestName } from '../project/nearest-name';
import { RULES } from '../rules/registry';

type Answer =
  { readonly kind: 'print'; readonly text: string } | { readonly kind: 'mistake'; readonly message: string };

/** What `errlint explain` says about a topic, or about none. */
export function explain(topic: string | undefined): Answer {
  if (topic === undefined) return { kind: 'print', text: listRules(RULES) };
  const text = explainTopic(topic, constants.errno);
  if (text !== undefined) return { kind: 'print', text };
  const nearest = topic === '' ? undefined : nearestName(topic, topicNames());
  const suggestion = nearest === undefined ? '' : `; did you mean '${nearest}'?`;
  return {
    kind: 'mistake',
    message: `'${topic}' is no rule, library function or error that errlint knows${suggestion}`,
  };
}
