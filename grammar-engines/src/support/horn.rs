//! Least fixpoints of clauses "if all of these facts hold, so does that one", in linear time.

/// Facts are numbers. Each clause takes effect as soon as it can.
pub(crate) struct Horn {
    holds: Vec<bool>,
    /// For each fact, its last entry in `waits`.
    last_wait: Vec<Option<u32>>,
    /// A clause that waits for a fact, and the entry before it for the same fact.
    waits: Vec<(u32, Option<u32>)>,
    clauses: Vec<Clause>,
    news: Vec<usize>,
}

struct Clause {
    missing: usize,
    head: usize,
}

impl Horn {
    pub(crate) fn new(facts: usize) -> Self {
        let (waits, clauses, news) = Default::default();
        Horn { holds: vec![false; facts], last_wait: vec![None; facts], waits, clauses, news }
    }

    pub(crate) fn new_fact(&mut self) -> usize {
        self.holds.push(false);
        self.last_wait.push(None);
        self.holds.len() - 1
    }

    pub(crate) fn holds(&self, fact: usize) -> bool {
        self.holds[fact]
    }

    pub(crate) fn add(&mut self, body: impl IntoIterator<Item = usize>, head: usize) {
        let (clause, earlier) = (self.clauses.len() as u32, self.waits.len());
        for fact in body.into_iter().filter(|&fact| !self.holds[fact]) {
            let previous = self.last_wait[fact].replace(self.waits.len() as u32);
            self.waits.push((clause, previous));
        }
        match self.waits.len() - earlier {
            0 => self.assume(head),
            missing => self.clauses.push(Clause { missing, head }),
        }
    }

    pub(crate) fn assume(&mut self, fact: usize) {
        self.news.push(fact);
        while let Some(fact) = self.news.pop() {
            self.holds[fact] = true;
            let mut wait = self.last_wait[fact].take();
            while let Some((clause, previous)) = wait.map(|at| self.waits[at as usize]) {
                let clause = &mut self.clauses[clause as usize];
                clause.missing -= 1;
                self.news.extend((clause.missing == 0).then_some(clause.head));
                wait = previous;
            }
        }
    }
}
