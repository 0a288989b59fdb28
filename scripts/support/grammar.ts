/**
 * What generated programs are made of. `T` stands for any of `elementTypes`. The holes in a template are:
 *
 * - `@e{Type}` an expression, `@p{Type}` a place, `@w{Type}` a place that will be written, `@m{Type}` one that is moved;
 * - `@r{Type}` and `@u{Type}` a place before a `.` or a `[`, to be read or to be updated;
 * - `@let{Type}` a new variable for the statements that follow, `@in{Type}` one for the next block only;
 * - `@block{}` statements, `@loop{}` those of a loop, `@closure{}` those of a closure;
 * - `@own{Type}` a declaration inside a block, `@inner{Type}` its variable, `@tail{Type}` the value of the last block;
 * - `@or{a|b}` one of the texts, `@n{}` a small number.
 */

export const elementTypes = [
  ...["i32", "i32", "String", "String", "String", "Point", "Person"],
  ...["&str", "&i32", "&String", "&mut i32", "Vec<i32>"],
];

export const variableTypes = [
  ...["T", "T", "T", "&T", "&T", "&T", "&mut T", "&mut T", "&mut T", "Vec<T>", "Vec<T>", "Option<T>", "Box<T>"],
  ...["(T, String)", "[T; 2]", "&[T]", "&mut [T]", "&mut Vec<T>", "&Vec<T>", "Option<&T>", "Option<&mut T>", "Rc<T>"],
  ...["RefCell<T>", "Cell<&i32>", "Holder<T>", "HashMap<i32, T>", "Result<T, String>", "Person", "&mut Person"],
  ...[
    "View<'_>",
    "Guard<'_>",
    "Shape",
    "Node",
    "&mut Node",
    "Box<dyn Speak + '_>",
    "&dyn Speak",
    "Iter<'_, T>",
    "Mutex<T>",
  ],
];

/** The parts of a type, as the text that leads to each. References and boxes are not listed. */
export const fields: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Point: { ".x": "i32", ".y": "i32" },
  Person: { ".name": "String", ".scores": "Vec<i32>", ".home": "Point" },
  "View<'_>": { ".text": "&str", ".count": "&mut i32" },
  "Guard<'_>": { ".target": "&mut i32", ".label": "String" },
  "Holder<T>": { ".value": "T", ".uses": "i32" },
  Node: { ".value": "i32", ".next": "Option<Box<Node>>" },
  "(T, String)": { ".0": "T", ".1": "String" },
  "[T; 2]": { "[0]": "T" },
  "[T]": { "[0]": "T" },
  "Vec<T>": { "[0]": "T" },
};

/** The first way to make each type needs no variable of that type, so it always applies. */
export const expressions: Readonly<Record<string, readonly string[]>> = {
  i32: [
    "@n{}",
    "@p{i32} + @n{}",
    "@r{Vec<T>}.len() as i32",
    "@r{Person}.best()",
    "@r{Point}.sum()",
    "@r{Closure}()",
    "total(&@p{Vec<i32>})",
    "@r{&dyn Speak}.volume()",
  ],
  bool: [
    "flip()",
    "flip()",
    "@p{i32} > @n{}",
    "@r{String}.is_empty()",
    "@r{Option<T>}.is_some()",
    "@r{Vec<T>}.len() > @n{}",
  ],
  String: [
    'String::from("@or{ash|elm|oak}")',
    "@r{String}.clone()",
    "@r{&str}.to_string()",
    'format!("{:?}", @p{T})',
    '@m{String} + "s"',
    "@r{Person}.into_name()",
  ],
  "&str": [
    '"@or{red|green}"',
    "@r{String}.as_str()",
    "&@r{String}[1..]",
    "@r{String}.trim()",
    "@r{Person}.name()",
    "longest(@e{&str}, @e{&str})",
    "first(@e{&str}, @e{&str})",
    "@r{View<'_>}.text()",
  ],
  "&i32": ["&@n{}", "@r{Cell<&i32>}.get()"],
  "&mut i32": ["&mut @n{}", "@u{Point}.x_mut()"],
  Point: ["Point { x: @e{i32}, y: @n{} }", "Point { x: @n{}, ..@p{Point} }"],
  Person: ["Person::new(@e{String})", "Person { name: @e{String}, ..@p{Person} }"],
  Node: ["Node { value: @e{i32}, next: None }", "Node { value: @n{}, next: Some(Box::new(@m{Node})) }"],
  Shape: ["Shape::Named(@e{String}, @e{i32})", "Shape::Dot(@e{Point})", "Shape::Empty"],
  "View<'_>": ["View { text: @e{&str}, count: @e{&mut i32} }"],
  "Guard<'_>": ["Guard { target: @e{&mut i32}, label: String::new() }"],
  "Cell<&i32>": ["Cell::new(@e{&i32})"],
  "&dyn Speak": ["&@e{Person} as &dyn Speak", "&@p{Person} as &dyn Speak"],
  "Box<dyn Speak + '_>": ["Box::new(@e{Person}) as Box<dyn Speak>", "Box::new(@e{View<'_>}) as Box<dyn Speak>"],
  "&T": [
    "&@e{T}",
    "&@p{T}",
    "&@p{T}",
    "&@p{T}",
    "either(&@p{T}, @e{&T})",
    "@r{Vec<T>}.first().unwrap()",
    "@r{Option<T>}.as_ref().unwrap()",
    "@r{Holder<T>}.get()",
    "&@r{HashMap<i32, T>}[&1]",
    "&*@p{Rc<T>}",
  ],
  "&mut T": [
    "&mut @e{T}",
    "&mut @w{T}",
    "&mut @w{T}",
    "&mut @w{T}",
    "pass(@e{&mut T})",
    "@u{Vec<T>}.last_mut().unwrap()",
    "@u{Holder<T>}.get_mut()",
    "@u{HashMap<i32, T>}.entry(@n{}).or_insert(@e{T})",
    "@u{Option<T>}.insert(@e{T})",
  ],
  "&[T]": ["&[@e{T}][..]", "&@r{Vec<T>}[..]", "@r{Vec<T>}.as_slice()", "&@r{[T; 2]}[1..]"],
  "&mut [T]": ["&mut [@e{T}][..]", "&mut @u{Vec<T>}[..]", "@u{[T; 2]}.as_mut_slice()"],
  "Vec<T>": ["vec![@e{T}]", "Vec::<T>::new()", "@u{Vec<T>}.drain(..).collect::<Vec<_>>()"],
  "Vec<&T>": ["vec![@e{&T}]", "@r{Vec<T>}.iter().collect::<Vec<_>>()"],
  "Option<T>": ["Some(@e{T})", "None::<T>", "@u{Vec<T>}.pop()", "@u{Option<T>}.take()"],
  "Option<&T>": [
    "Some(@e{&T})",
    "@r{Vec<T>}.get(0)",
    "@r{Option<T>}.as_ref()",
    "@r{HashMap<i32, T>}.get(&1)",
    "@u{Iter<'_, T>}.next()",
  ],
  "Option<&mut T>": [
    "Some(@e{&mut T})",
    "@u{Vec<T>}.iter_mut().next()",
    "@u{Option<T>}.as_mut()",
    "@u{HashMap<i32, T>}.get_mut(&1)",
  ],
  "Result<T, String>": ["Ok::<_, String>(@e{T})", "@r{Option<T>}.ok_or(@e{String})"],
  "Box<T>": ["Box::new(@e{T})"],
  "Rc<T>": ["Rc::new(@e{T})", "Rc::clone(&@p{Rc<T>})"],
  "RefCell<T>": ["RefCell::new(@e{T})"],
  "Mutex<T>": ["Mutex::new(@e{T})"],
  "Holder<T>": ["Holder { value: @e{T}, uses: 0 }"],
  "HashMap<i32, T>": ["HashMap::<i32, T>::new()"],
  "Iter<'_, T>": ["[@e{T}].iter()", "@r{Vec<T>}.iter()", "@r{[T; 2]}.iter()"],
  "(T, String)": ["(@e{T}, @e{String})"],
  "[T; 2]": ["[@e{T}, @e{T}]"],
};

/** Ways to get at a value of any type. */
export const extractions = [
  ...["@r{Option<T>}.unwrap()", "@u{Vec<T>}.remove(0)", "std::mem::replace(&mut @w{T}, @e{T})", "same(@p{T})"],
  "if flip() { @e{T} } else { @e{T} }",
];

/** In these, `V` is the type of any place in scope. */
export const simpleStatements = [
  ...['println!("{:?}", @p{V});', 'println!("{:?}", @p{V});', "look(&@p{V});", "touch(&mut @w{V});", "drop(@m{V});"],
  ...[
    "@w{V} = @e{V};",
    "@w{V} = @e{V};",
    "let @let{V} = @m{V};",
    "let @let{&V} = &@p{V};",
    "let @let{&mut V} = &mut @w{V};",
  ],
  ...["let @let{&V} = &@p{V};", "let @let{&mut V} = &mut @w{V};", "let ref @name{&V} = @p{V};", "let _ = @p{V};"],
  ...[
    "std::mem::swap(&mut @w{V}, &mut @w{V});",
    "both(&mut @w{V}, &@p{T});",
    "@w{i32} += @e{i32};",
    "assert!(@e{bool});",
  ],
  ...["@u{Vec<T>}.push(@e{T});", "@u{Vec<T>}.clear();", "@u{String}.push_str(@e{&str});", "@u{String}.push('!');"],
  ...[
    "@u{Vec<i32>}.retain(|n| *n > @p{i32});",
    "@r{Vec<i32>}.iter().for_each(|n| @w{i32} += n);",
    "@u{Vec<T>}.extend(@m{Vec<T>});",
  ],
  ...["@u{Person}.rename(@e{&str});", "@u{Person}.add(@e{i32});", "@u{Holder<T>}.set(@e{T});", "@u{View<'_>}.bump();"],
  ...[
    "@u{HashMap<i32, T>}.insert(@e{i32}, @e{T});",
    "@r{Cell<&i32>}.set(@e{&i32});",
    "*@r{RefCell<T>}.borrow_mut() = @e{T};",
  ],
  ...[
    "@u{Closure}();",
    "@u{Closure}();",
    "call(@m{Closure});",
    "call_twice(&mut @w{Closure});",
    "keep(@m{V});",
    "look(&@p{Opaque});",
    "drop(@m{Opaque});",
  ],
  ...[
    "let (@let{T}, @let{String}) = @m{(T, String)};",
    "let (@name{&mut T}, _) = &mut @w{(T, String)};",
    "let [@let{T}, _] = @p{[T; 2]};",
  ],
  ...[
    "let Person { name: @let{String}, .. } = @p{Person};",
    "let Point { x: @name{&mut i32}, y: @name{&mut i32} } = &mut @w{Point};",
  ],
  ...["let (@let{&mut [T]}, @let{&mut [T]}) = @u{Vec<T>}.split_at_mut(1);", "(@w{T}, @w{String}) = @e{(T, String)};"],
  ...[
    "let @let{Opaque} = @r{RefCell<T>}.@or{borrow|borrow_mut}();",
    "let @let{Opaque} = @r{Mutex<T>}.lock().unwrap();",
  ],
  ...[
    "let @let{Opaque} = evens(&@p{Vec<i32>});",
    "let @let{Opaque} = @r{Vec<i32>}.iter().map(@or{|move }|n| n + @p{i32});",
  ],
  ...[
    "let @let{Closure} = @or{|move }|| @e{i32};",
    "let @let{Opaque} = wait(@e{&str});",
    "let @let{Opaque} = counter(@e{&mut i32});",
  ],
  ...[
    "let Some(@name{&T}) = &@p{Option<T>} else { panic!() };",
    "@r{Box<dyn Speak + '_>}.volume();",
    "@w{Node} = *@u{Node}.next.take().unwrap();",
  ],
  ...["@w{&T} = &@p{T};", "@w{&mut T} = &mut @w{T};", "@u{Vec<&T>}.push(&@p{T});", "@w{Option<&T>} = Some(&@p{T});"],
  "@w{&mut Node} = @u{&mut Node}.next.as_mut().unwrap();",
];

export const compoundStatements = [
  "{\n@block{}\n}",
  "{\n@block{}\n}",
  "{\n@own{T}\n@w{&T} = &@inner{T};\n}",
  "{\n@own{String}\n@w{&str} = longest(@e{&str}, &@inner{String});\n}",
  "if @e{bool} {\n@block{}\n}",
  "if @e{bool} {\n@block{}\n} else {\n@block{}\n}",
  "if @e{bool} && @e{bool} {\n@block{}\n} else if flip() {\n@block{}\n}",
  "while @e{bool} {\n@loop{}\n}",
  "loop {\n@loop{}\nif flip() {\nbreak;\n}\n}",
  "for @in{i32} in 0..@n{} {\n@loop{}\n}",
  "for @in{&T} in &@p{Vec<T>} {\n@loop{}\n}",
  "for @in{&mut T} in @u{Vec<T>}.iter_mut() {\n@loop{}\n}",
  "for @in{T} in @m{Vec<T>} {\n@loop{}\n}",
  "for (_, @in{&T}) in @r{HashMap<i32, T>}.iter() {\n@loop{}\n}",
  "while let Some(@in{T}) = @u{Vec<T>}.pop() {\n@loop{}\n}",
  "while let Some(@in{&mut Box<Node>}) = &mut @u{Node}.next {\n@loop{}\n}",
  "if let Some(@in{T}) = @m{Option<T>} {\n@block{}\n}",
  "if let Some(@in{&T}) = @e{Option<&T>} {\n@block{}\n} else {\n@block{}\n}",
  "if let Some(ref mut @in{&mut T}) = @w{Option<T>} {\n@block{}\n}",
  "if let Ok(@in{Opaque}) = @r{RefCell<T>}.try_borrow() {\n@block{}\n} else {\n@block{}\n}",
  "if let [@in{&mut T}, @in{&mut [T]} @ ..] = @e{&mut [T]} {\n@block{}\n}",
  "match @e{Option<&mut T>} {\nSome(@in{&mut T}) => {\n@block{}\n}\nNone => {\n@block{}\n}\n}",
  "match @p{Option<T>} {\nSome(ref @in{&T}) if @e{bool} => {\n@block{}\n}\n_ => {\n@block{}\n}\n}",
  "match @m{Result<T, String>} {\nOk(@in{T}) => {\n@block{}\n}\nErr(@in{String}) => {\n@block{}\n}\n}",
  "match &mut @w{Shape} {\nShape::Named(@in{&mut String}, _) => {\n@block{}\n}\nShape::Dot(@in{&mut Point}) => {\n@block{}\n}\nShape::Empty => {}\n}",
  "match @p{Shape} {\nShape::Named(@in{String}, @in{i32}) if @e{bool} => {\n@block{}\n}\nShape::Dot(_) | Shape::Empty => {\n@block{}\n}\n_ => {}\n}",
  "let @let{T} = {\n@block{}\n@tail{T}\n};",
  "let @let{Closure} = @or{||move }|| {\n@closure{}\n@n{}\n};",
  "let @let{Closure} = @or{||move }|| {\n@closure{}\n@n{}\n};",
  "call(@or{||move }|| {\n@closure{}\n@n{}\n});",
  "call_twice(@or{||move }|| {\n@closure{}\n@n{}\n});",
  "@r{Vec<T>}.iter().for_each(|@in{&T}| {\n@closure{}\n});",
  "std::thread::spawn(@or{|move |move }|| {\nlook(&@p{T});\n});",
  "std::thread::scope(|scope| {\nscope.spawn(|| touch(&mut @w{T}));\nscope.spawn(@or{|move }|| look(&@p{T}));\n});",
  "let @let{Opaque} = async @or{|move }{\n@closure{}\nwait(@e{&str}).await;\n};",
];

/** The items that templates name. A program gets those that it uses. */
export const helpers: Readonly<Record<string, string>> = {
  Cell: "use std::cell::Cell;",
  RefCell: "use std::cell::RefCell;",
  HashMap: "use std::collections::HashMap;",
  Rc: "use std::rc::Rc;",
  Iter: "use std::slice::Iter;",
  Mutex: "use std::sync::Mutex;",
  Point:
    "#[derive(Debug, Clone, Copy)] struct Point { x: i32, y: i32 }\nimpl Point { fn sum(self) -> i32 { self.x + self.y } fn x_mut(&mut self) -> &mut i32 { &mut self.x } }",
  Person: `#[derive(Debug)] struct Person { name: String, scores: Vec<i32>, home: Point }
    impl Person {
      fn new(name: String) -> Self { Person { name, scores: Vec::new(), home: Point { x: 0, y: 0 } } }
      fn name(&self) -> &str { &self.name }
      fn best(&self) -> i32 { self.scores[0] }
      fn add(&mut self, score: i32) { self.scores.push(score) }
      fn rename(&mut self, name: &str) { self.name = name.to_owned() }
      fn into_name(self) -> String { self.name }
    }`,
  View: "#[derive(Debug)] struct View<'a> { text: &'a str, count: &'a mut i32 }\nimpl<'a> View<'a> { fn text(&self) -> &'a str { self.text } fn bump(&mut self) { *self.count += 1 } }",
  Guard:
    "#[derive(Debug)] struct Guard<'a> { target: &'a mut i32, label: String }\nimpl Drop for Guard<'_> { fn drop(&mut self) { *self.target = 0 } }",
  Holder:
    "#[derive(Debug)] struct Holder<T> { value: T, uses: i32 }\nimpl<T> Holder<T> { fn get(&self) -> &T { &self.value } fn get_mut(&mut self) -> &mut T { &mut self.value } fn set(&mut self, value: T) { self.value = value } }",
  Node: "#[derive(Debug)] struct Node { value: i32, next: Option<Box<Node>> }",
  Shape: "#[derive(Debug)] enum Shape { Named(String, i32), Dot(Point), Empty }",
  Speak:
    "trait Speak: std::fmt::Debug { fn volume(&self) -> i32 { 1 } }\nimpl Speak for Person {}\nimpl Speak for View<'_> {}",
  flip: "fn flip() -> bool { true }",
  look: "fn look<T: ?Sized>(_: &T) {}",
  touch: "fn touch<T: ?Sized>(_: &mut T) {}",
  both: "fn both<A, B>(_: &mut A, _: &B) {}",
  same: "fn same<T>(value: T) -> T { value }",
  keep: "fn keep<T: 'static>(_: T) {}",
  pass: "fn pass<T>(value: &mut T) -> &mut T { value }",
  either: "fn either<'a, T>(a: &'a T, b: &'a T) -> &'a T { if flip() { a } else { b } }",
  longest: "fn longest<'a>(a: &'a str, b: &'a str) -> &'a str { if a.len() > b.len() { a } else { b } }",
  first: "fn first<'a>(a: &'a str, _: &str) -> &'a str { a }",
  total: "fn total(numbers: &[i32]) -> i32 { numbers.iter().sum() }",
  evens:
    "fn evens(numbers: &[i32]) -> impl Iterator<Item = i32> + '_ { numbers.iter().copied().filter(|n| n % 2 == 0) }",
  counter: "fn counter(count: &mut i32) -> Box<dyn FnMut() + '_> { Box::new(move || *count += 1) }",
  wait: "async fn wait(text: &str) -> usize { text.len() }",
  call: "fn call(action: impl FnOnce() -> i32) { action(); }",
  call_twice: "fn call_twice(mut action: impl FnMut() -> i32) { action(); action(); }",
};
