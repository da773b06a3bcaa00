//! Orders things so that each comes after those that it needs, and finds the cycles among them.

/// Things that all need each other. Most groups are one thing.
pub struct Group {
    /// In rising order.
    pub members: Vec<usize>,
    pub is_cycle: bool,
}

/// `needs[n]` lists what the thing `n` needs. Things keep their order where they can. This is
/// Tarjan's search, without recursion since a chain may be of any length.
pub fn groups(needs: &[Vec<usize>]) -> Vec<Group> {
    const UNSEEN: usize = 0;
    const GROUPED: usize = usize::MAX;
    // For a thing that waits, the least height in `waiting` that it is known to reach.
    let mut reach = vec![UNSEEN; needs.len()];
    let (mut groups, mut waiting) = (Vec::new(), Vec::new());
    for root in 0..needs.len() {
        let mut path = Vec::new();
        let mut arrival = Some(root).filter(|&root| reach[root] == UNSEEN);
        loop {
            if let Some(thing) = arrival.take() {
                waiting.push(thing);
                reach[thing] = waiting.len();
                path.push((thing, waiting.len(), 0));
            }
            let Some((thing, height, next)) = path.last_mut() else {
                break;
            };
            match needs[*thing].get(*next) {
                Some(&need) if reach[need] == UNSEEN => arrival = Some(need),
                Some(&need) => {
                    reach[*thing] = reach[*thing].min(reach[need]);
                    *next += 1;
                }
                None => {
                    if reach[*thing] == *height {
                        let mut members = waiting.split_off(*height - 1);
                        members.iter().for_each(|&member| reach[member] = GROUPED);
                        members.sort_unstable();
                        let is_cycle = members.len() > 1 || needs[*thing].contains(thing);
                        groups.push(Group { members, is_cycle });
                    }
                    path.pop();
                }
            }
        }
    }
    groups
}
