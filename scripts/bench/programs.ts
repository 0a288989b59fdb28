/** Programs of a chosen size. `salt` goes into their names, so that no two runs see the same text. */

const BODIES: readonly ((id: string) => string)[] = [
  (id) => `fn count_${id}(text: &str) -> Vec<(String, usize)> {
    let mut counts = std::collections::HashMap::new();
    for word in text.split_whitespace() {
        *counts.entry(word.to_lowercase()).or_insert(0) += 1;
    }
    let mut pairs: Vec<_> = counts.into_iter().collect();
    pairs.sort_by(|a, b| b.1.cmp(&a.1));
    pairs
}
`,
  (id) => `fn longest_${id}<'a>(names: &'a mut Vec<String>, extra: &str) -> &'a str {
    let first = &mut names[0];
    first.push_str(extra);
    let total = names.len();
    println!("{total} names");
    names.push(String::from(extra));
    let best = names.iter().max_by_key(|name| name.len());
    best.map_or("", |name| name.as_str())
}
`,
  (id) => `struct Account${id} { owner: String, balance: i64 }
impl Account${id} {
    fn pay(&mut self, other: &mut Self, amount: i64) -> Result<i64, String> {
        if self.balance < amount { return Err(format!("{} is short", self.owner)); }
        self.balance -= amount;
        other.balance += amount;
        Ok(self.balance)
    }
}
`,
  (id) => `fn shuffle_${id}(items: Vec<Option<Box<i32>>>) -> i32 {
    let mut sum = 0;
    let mut add = |value: &i32| sum += *value;
    for item in items {
        match item { Some(boxed) => add(&boxed), None => continue }
    }
    let moved = String::from("done");
    sum + moved.len() as i32
}
`,
];

/** Functions of ten lines each, blank line included. */
export function manyFunctions(lines: number, salt = 0): string {
  return Array.from({ length: lines / 10 }, (_, index) => BODIES[index % BODIES.length](`${salt}x${index}`)).join("\n");
}

export function oneFunction(lines: number, salt = 0): string {
  const stanza = (id: string) => `    let mut list${id} = vec![1, 2, 3];
    let all${id} = &mut list${id};
    let first${id} = &mut all${id}[0];
    *first${id} += total;
    all${id}.push(4);
    let name${id} = String::from("name");
    let view${id} = name${id}.as_str();
    if view${id}.len() > 2 { total += list${id}[1]; }
    let kept${id} = name${id};
    println!("{} {}", kept${id}, total);
`;
  const stanzas = Array.from({ length: lines / 10 }, (_, index) => stanza(`${salt}x${index}`));
  return `fn main() {\n    let mut total = 0;\n${stanzas.join("")}}\n`;
}
