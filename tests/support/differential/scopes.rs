//! Nested blocks of variables. A generator keeps types in them, and an interpreter values.

#[derive(Clone)]
pub struct Scopes<T>(Vec<Vec<(String, T)>>);

impl<T> Default for Scopes<T> {
    fn default() -> Self {
        Self(vec![vec![]])
    }
}

impl<T: Clone> Scopes<T> {
    pub fn open(&mut self) {
        self.0.push(vec![]);
    }

    pub fn close(&mut self) {
        self.0.pop();
    }

    pub fn declare(&mut self, name: &str, content: T) {
        self.0.last_mut().unwrap().push((name.to_owned(), content));
    }

    /// Whether the innermost block may still declare this name.
    pub fn is_free(&self, name: &str) -> bool {
        !self.0.last().unwrap().iter().any(|(its, _)| its == name)
    }

    pub fn find(&mut self, name: &str) -> Option<&mut T> {
        let mut variables = self.0.iter_mut().flatten();
        Some(&mut variables.rfind(|(its, _)| its == name)?.1)
    }

    /// Every variable, hidden or not, the oldest first.
    pub fn all(&self) -> impl Iterator<Item = &(String, T)> {
        self.0.iter().flatten()
    }

    /// The variables that none hides, the latest first.
    pub fn visible(&self) -> Vec<(String, T)> {
        let mut visible: Vec<(String, T)> = vec![];
        for variable in self.0.iter().flatten().rev() {
            if visible.iter().all(|(name, _)| *name != variable.0) {
                visible.push(variable.clone());
            }
        }
        visible
    }
}
