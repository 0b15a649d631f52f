//! Reads conditions. From the loosest: `,`, `if … then`, `or`, `and`, `not`.

use grammar_syntax::Span;

use super::{Fault, Parsed, Parser, Spacing};
use crate::statement::meaning::constant_value;
use crate::statement::tree::{Condition, Node, Number, Operation, Pattern, Property, Relation};

/// The most that share one comparison, as `i, j, k ≥ 0` do.
const MOST_SHARING: usize = 12;

const RELATIONS: [(&[&str], Relation); 6] = [
    (&["≠", "!=", "<>", "/=", "=/=", "¬=", "≢", "¬≡"], Relation::Unequal),
    (&["≤", "<=", "=<"], Relation::AtMost),
    (&["≥", ">="], Relation::AtLeast),
    (&["<"], Relation::Less),
    (&[">"], Relation::Greater),
    (&["==", "=", "≡"], Relation::Equal),
];

const EXAMPLES: &str = "Conditions look like `n >= 1`, `i = j or j = k`, `n is even`, `w ∈ {a,b}*` and `#a(w) = #b(w)`.";

impl Parser<'_> {
    pub(super) fn conditions(&mut self) -> Parsed<Condition> {
        let mut all = Vec::new();
        loop {
            self.phrase(&["where", "with", "and"]);
            let is_introduced =
                self.phrase(&["for some", "some", "there exists", "exists"]) || self.sign(&["∃"]);
            if !(is_introduced && self.attempt(Self::bare_names).is_ok()) {
                all.push(self.implication()?);
            }
            let goes_on = self.spaced_sign(&[",", ";", ":"], Spacing::After)
                || self.phrase(&["such that"])
                || ["where", "with"].contains(&self.next_word())
                || self.is_at_some();
            if !goes_on {
                return Ok(Condition::all(all));
            }
        }
    }

    fn is_at_some(&self) -> bool {
        self.rest().strip_prefix("for").is_some_and(|rest| rest.trim_start().starts_with("some"))
    }

    /// The `k` of `for some k`, which says nothing that is not so anyway.
    fn bare_names(&mut self) -> Parsed<()> {
        self.shared(|parser| {
            let length = parser.name_length(parser.rest(), true);
            let length = length.ok_or_else(|| parser.expected("a name"))?;
            let is_word = parser.known(&parser.rest()[..length]).is_some_and(|(_, word)| word);
            parser.variable(length, is_word)
        })?;
        let ends = self.rest().is_empty()
            || self.rest().starts_with(['}', ':', ')'])
            || self.next_word() == "such";
        ends.then_some(()).ok_or_else(|| self.expected("`}`"))
    }

    fn implication(&mut self) -> Parsed<Condition> {
        let has_if = self.phrase(&["if"]);
        let first = self.disjunction()?;
        if has_if
            && self
                .rest()
                .strip_prefix(',')
                .is_some_and(|rest| rest.trim_start().starts_with("then"))
        {
            self.sign(&[","]);
        }
        if self.phrase(&["then", "implies"]) || self.spaced_sign(&["⇒", "=>", "→"], Spacing::Around)
        {
            return Ok(Condition::Any(vec![first.negated_if(true), self.disjunction()?]));
        }
        if has_if { Err(self.expected("`then`")) } else { Ok(first) }
    }

    fn disjunction(&mut self) -> Parsed<Condition> {
        self.phrase(&["either"]);
        let mut any = vec![self.conjunction()?];
        let or = |parser: &mut Self| {
            parser.spaced_sign(&[","], Spacing::After);
            let is_or = parser.phrase(&["or"]) || parser.spaced_sign(&["∨", "||"], Spacing::Around);
            is_or.then_some(()).ok_or_else(|| parser.expected("`or`"))
        };
        while self.attempt(or).is_ok() {
            any.push(self.conjunction()?);
        }
        Ok(Condition::any(any))
    }

    fn conjunction(&mut self) -> Parsed<Condition> {
        let mut all = vec![self.negation()?];
        while self.phrase(&["and", "but"]) || self.spaced_sign(&["∧", "&&", "&"], Spacing::Around)
        {
            all.push(match self.next_word() {
                "if" | "either" => self.nested(Self::implication)?,
                _ => self.negation()?,
            });
        }
        Ok(Condition::all(all))
    }

    fn negation(&mut self) -> Parsed<Condition> {
        if self.phrase(&["not"]) || self.sign(&["¬", "!"]) {
            return Ok(self.nested(Self::negation)?.negated_if(true));
        }
        let start = self.next_span();
        let readings: [fn(&mut Self) -> Parsed<Condition>; 3] =
            [Self::on_numbers, Self::on_words, |parser| parser.in_group(Self::conditions)];
        let mut fault = self.expected("a condition").help(EXAMPLES);
        for read in readings {
            match self.attempt(|parser| parser.nested(read)) {
                Ok(condition) => return Ok(condition),
                Err(other) if other.is_final => return Err(other),
                Err(other) if other.span.start == start.start && other.undeclared.is_none() => {}
                Err(other) => fault = fault.or_further(other),
            }
        }
        Err(fault)
    }

    /// A list such as `i, j, k`.
    fn shared<T>(&mut self, read: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![read(self)?];
        while items.len() < MOST_SHARING && self.spaced_sign(&[","], Spacing::After) {
            items.push(read(self)?);
        }
        Ok(items)
    }

    fn relation(&mut self) -> Option<Relation> {
        if self.rest().starts_with("=>") {
            return None;
        }
        let found =
            RELATIONS.into_iter().find(|(signs, _)| self.spaced_sign(signs, Spacing::Around));
        found.map(|(_, relation)| relation)
    }

    /// `∈` or `∉`, and whether it is the second.
    fn membership(&mut self) -> Option<bool> {
        if self.spaced_sign(&["∉", "¬∈"], Spacing::Around)
            || self.phrase(&["not in", "notin", "is not in"])
        {
            return Some(true);
        }
        (self.spaced_sign(&["∈"], Spacing::Around) || self.phrase(&["in", "is in"]))
            .then_some(false)
    }

    /// `is`, `is not` or nothing, and whether it denies.
    fn copula(&mut self) -> bool {
        self.phrase(&["is", "are", "does"]);
        let is_negated = self.phrase(&["not"]);
        self.phrase(&["a", "an"]);
        is_negated
    }

    /// A number in a condition, where a terminal's name is one only if an exponent has it.
    fn operand(&mut self) -> Parsed<Number> {
        let (from, names) = (self.at, self.reading.names.len());
        let number = self.number()?;
        let new = self.reading.names[names..].iter();
        match new
            .filter(|name| !name.is_word)
            .find(|name| self.terminals.cover(&name.text).is_some())
        {
            Some(name) => Err(Fault::new(
                self.since(from),
                format!("`{}` is a terminal, not a number", name.text),
            )
            .help(format!("The number of them in a word `w` is `#{}(w)`.", name.text))),
            None => Ok(number),
        }
    }

    fn on_numbers(&mut self) -> Parsed<Condition> {
        let (from, names) = (self.at, self.reading.names.len());
        let mut left = self.shared(Self::operand)?;
        let is_compared = self.rest().starts_with(['=', '<', '>', '≤', '≥', '≠'])
            && self.terminal_in(self.rest()).is_none();
        if is_compared && left.len() > 1 && left.iter().any(|it| matches!(it, Number::Constant(_)))
        {
            return Err(Fault::new(self.since(from), "a number stands alone among the conditions")
                .help("For a choice of values, write `n ∈ {1, 2}`.")
                .finally());
        }
        if let Some(is_negated) = self.membership() {
            let are_known = self.reading.names.len() == names;
            return self.among_numbers(left, is_negated, are_known);
        }
        let mut all = Vec::new();
        loop {
            let is_congruence = ["≡", "≢", "¬≡"].iter().any(|sign| self.rest().starts_with(sign));
            let Some(relation) = self.relation() else { break };
            let right = match is_congruence {
                true => vec![self.nested(Self::sum)?],
                false => self.right_side(&left, relation, all.is_empty())?,
            };
            let modulus = self.modulus(is_congruence, relation)?;
            for (first, second) in left.iter().flat_map(|l| right.iter().map(move |r| (l, r))) {
                all.push(comparison(first.clone(), relation, second.clone(), modulus.clone()));
            }
            left = right;
        }
        if all.is_empty() { self.property(left) } else { Ok(Condition::all(all)) }
    }

    /// One number, or several as in `0 < i, j` and `1 <= i, j <= n`.
    fn right_side(
        &mut self,
        left: &[Number],
        relation: Relation,
        is_first: bool,
    ) -> Parsed<Vec<Number>> {
        let first = self.operand()?;
        let is_bounded =
            is_first && matches!((left, &first), ([Number::Constant(_)], Number::Variable(_)));
        let ascends = |relation| matches!(relation, Relation::Less | Relation::AtMost);
        let others = self.attempt(|parser| {
            let others = match parser.spaced_sign(&[","], Spacing::After) {
                true => parser.shared(Self::operand)?,
                false => return Err(parser.expected("`,`")),
            };
            let are_names = others.iter().all(|other| matches!(other, Number::Variable(_)));
            let ends = parser.rest().is_empty()
                || parser.rest().starts_with(['}', ')', ';', '∧', '∨'])
                || ["and", "or"].contains(&parser.next_word());
            let goes_up = is_bounded
                && ascends(relation)
                && parser.rest().starts_with(['<', '≤'])
                && !parser.rest().starts_with("<>");
            // In `1 <= n, m <= 2n` the upper bound cannot be one on `n`.
            let bound = parser.rest().split([',', '}']).next().unwrap_or_default();
            let is_own_bound = Node::Number(&first).variables().iter().any(|it| {
                let mut words = bound.split(|c: char| !c.is_alphabetic());
                words.any(|word| word == parser.reading.names[it.0].text)
            });
            let goes_up = goes_up && !is_own_bound;
            let are_shared = are_names
                && matches!(first, Number::Variable(_))
                && (ends || goes_up)
                && !others.contains(&first);
            are_shared.then_some(others).ok_or_else(|| parser.expected("a comparison"))
        });
        Ok([vec![first], others.unwrap_or_default()].concat())
    }

    /// The `(mod 3)` of a congruence.
    fn modulus(&mut self, is_needed: bool, relation: Relation) -> Parsed<Option<Number>> {
        let read = |parser: &mut Self| match parser.mod_sign() {
            true => parser.nested(Self::product).map(Some),
            false => Err(parser.expected("`mod`")),
        };
        let is_equation = matches!(relation, Relation::Equal | Relation::Unequal);
        match self.group().is_some_and(|inside| inside.trim_start().starts_with("mod")) {
            true if is_equation => self.in_group(read),
            _ if is_needed => read(self),
            _ => Ok(None),
        }
    }

    fn among_numbers(
        &mut self,
        numbers: Vec<Number>,
        is_negated: bool,
        are_known: bool,
    ) -> Parsed<Condition> {
        let is_positive = self.sign(&[
            "N^+", "N^{+}", "N+", "N_1", "N₁", "N_{>0}", "N_+", "N^*", "N*", "Z^+", "Z^{+}", "Z+",
        ]);
        let options = if is_positive || self.sign(&["N_0", "N_{0}", "N₀", "N0", "N"]) {
            vec![(Relation::AtLeast, Number::Constant(is_positive.into()))]
        } else if are_known && self.sign(&["{"]) {
            let letter = self
                .terminal_in(self.rest())
                .filter(|_| self.rest().starts_with(char::is_alphabetic));
            if letter.is_some_and(|(length, _)| self.known(&self.rest()[..length]).is_none()) {
                return Err(self
                    .fault("a name in an exponent is a number, so it is in no set of words")
                    .help("For the length of a word `w`, write `|w|`, as in `a^|w|`.")
                    .finally());
            }
            let listed = self.shared(Self::operand)?;
            self.expect("}")?;
            listed.into_iter().map(|number| (Relation::Equal, number)).collect()
        } else {
            return Err(self.expected("`ℕ` or a set of numbers"));
        };
        let is_among = |number: Number| {
            let fits = |(relation, other): &(Relation, Number)| {
                Condition::Compare(number.clone(), *relation, other.clone())
            };
            Condition::any(options.iter().map(fits).collect()).negated_if(is_negated)
        };
        Ok(Condition::all(numbers.into_iter().map(is_among).collect()))
    }

    fn property(&mut self, numbers: Vec<Number>) -> Parsed<Condition> {
        let is_negated = self.copula();
        let leaves = |rest: i64, divisor: Number| {
            Box::new(move |number| {
                let remainder = Number::binary(Operation::Mod, number, divisor.clone());
                Condition::Compare(remainder, Relation::Equal, Number::Constant(rest))
            })
        };
        let is = |property| Box::new(move |number| Condition::Is(number, property));
        let test: Box<dyn Fn(Number) -> Condition> = if self.phrase(&["even"]) {
            leaves(0, Number::Constant(2))
        } else if self.phrase(&["odd"]) {
            leaves(1, Number::Constant(2))
        } else if self.phrase(&["prime"]) {
            is(Property::Prime)
        } else if self.phrase(&["square", "perfect square"]) {
            is(Property::Square)
        } else if self.phrase(&["multiple of", "divisible by"]) {
            leaves(0, self.operand()?)
        } else if self.phrase(&["divides", "divide"]) {
            let multiple = self.operand()?;
            Box::new(move |divisor| leaves(0, divisor)(multiple.clone()))
        } else if self.phrase(&["power of"]) {
            let fault = self.expected("a number from 2 up");
            let base = constant_value(&self.operand()?).flatten().filter(|&base| base > 1);
            is(Property::PowerOf(base.ok_or(fault)?))
        } else {
            return Err(self.expected("a comparison, `even`, `odd` or `prime`").help(EXAMPLES));
        };
        self.phrase(&["number", "numbers"]);
        Ok(Condition::all(numbers.into_iter().map(|it| test(it).negated_if(is_negated)).collect()))
    }

    fn on_words(&mut self) -> Parsed<Condition> {
        let (from, names) = (self.at, self.reading.names.len());
        let words = self.shared(Self::sequence)?;
        let (span, steps) = (self.since(from), self.steps);
        let anything = Pattern::Star(Box::new(self.any_letter()));
        let (is_negated, set) = if let Some(is_negated) = self.membership() {
            (is_negated, Some(self.set_expression()?))
        } else if let Some(relation) = self.relation() {
            let is_negated = match relation {
                Relation::Equal | Relation::Unequal => relation == Relation::Unequal,
                _ => {
                    let fault = Fault::new(span, "words have no order")
                        .help("Compare their lengths, as in `|u| < |v|` or `|w| > 2`.");
                    let is_known = self.reading.names.len() == names
                        && self.require_variable_word(&words[0], span).is_ok();
                    return Err(if is_known { fault.finally() } else { fault });
                }
            };
            let other = self.sequence()?;
            if let [word] = &words[..]
                && self.require_variable_word(word, span).is_err()
            {
                self.require_variable_word(&other, self.since(from))?;
                return Ok(Condition::Member(other, word.clone()).negated_if(is_negated));
            }
            (is_negated, Some(other))
        } else {
            let is_negated = self.copula();
            let items = if self.phrase(&["palindrome"]) {
                None
            } else if self.phrase(&["contains", "contain"]) {
                Some(vec![anything.clone(), self.sequence()?, anything])
            } else if self.phrase(&["starts with", "start with", "begins with", "begin with"]) {
                Some(vec![self.sequence()?, anything])
            } else if self.phrase(&["ends with", "end with", "ends in", "end in"]) {
                Some(vec![anything, self.sequence()?])
            } else {
                return Err(self.expected("`∈`, `=` or `≠`").help(EXAMPLES));
            };
            (is_negated, items.map(Pattern::Sequence))
        };
        // Each word gets a copy of the set, and copies of copies multiply.
        self.steps += (self.steps - steps) * (words.len() - 1);
        self.deepen()?;
        let test = |word: Pattern| {
            self.require_variable_word(&word, span)?;
            let set = set.clone().unwrap_or_else(|| Pattern::Reversed(Box::new(word.clone())));
            Ok(Condition::Member(word, set).negated_if(is_negated))
        };
        Ok(Condition::all(words.into_iter().map(test).collect::<Parsed<_>>()?))
    }

    pub(super) fn require_variable_word(&self, word: &Pattern, span: Span) -> Parsed<()> {
        match word {
            &Pattern::Letter(symbol) => {
                let name = self.model.names.spell(symbol);
                Err(Fault::new(
                    span,
                    format!("`{name}` is a terminal of the grammar, so it cannot be a variable"),
                )
                .help("Give the variable another name."))
            }
            _ if word.is_one_word() && !Node::Pattern(word).variables().is_empty() => Ok(()),
            _ => {
                Err(Fault::new(span, "this must be one word with a variable, such as `w` or `u v`"))
            }
        }
    }
}

fn comparison(
    first: Number,
    relation: Relation,
    second: Number,
    modulus: Option<Number>,
) -> Condition {
    let is_equation = matches!(relation, Relation::Equal | Relation::Unequal);
    let is_remainder = matches!(first, Number::Binary(Operation::Mod, ..));
    let (second, modulus) = match second {
        // Nobody means `n = 1` by `n = 1 mod 3`.
        Number::Binary(Operation::Mod, rest, modulus)
            if is_equation && !is_remainder && matches!(*rest, Number::Constant(_)) =>
        {
            (*rest, Some(*modulus))
        }
        second => (second, modulus),
    };
    match modulus {
        Some(modulus) => {
            let remainder = Number::binary(Operation::Mod, first.minus(second), modulus);
            Condition::Compare(remainder, relation, Number::Constant(0))
        }
        None => Condition::Compare(first, relation, second),
    }
}
