/** The system wins at `crossing` iff fuel >= cost * distance. */
export const ferry = `var distance, fuel: int
const cost = 2

start crossing where distance == 5 && fuel == 10
win eventually harbour

location crossing where distance >= 0 {
  when fuel < 0 -> adrift
  when fuel >= 0 && distance == 0 -> harbour
  otherwise -> crossing { distance := distance - 1, fuel := fuel - cost }
}
location harbour { -> harbour }
location adrift { -> adrift }
`;

/** The system wins at `count` iff x >= 0, so not from every start. */
export const countdown = `type Reach
output x Int
loc count 0
loc zero 1
init count
trans count if (= x 0) then zero else sys (((x (- x 1))) count)
trans zero zero
`;

/** Realizable: the user plays the environment. */
export const climb = `input slip: bool
var height: int

start wall where height == 0
win eventually top

location wall {
  when height >= 100 -> top
  when height < 100 && slip ->
    wall { height := height + 1 }
  otherwise -> wall { height := height + 3 }
}
location top { -> top }
`;

/** Unrealizable from the one start state: the user plays the system. */
export const hops = `var at: int

start hopping where at == 1
win eventually home

location hopping {
  when at == 0 -> home
  otherwise -> hopping { at := at + 2 } | hopping { at := at - 2 }
}
location home { -> home }
`;

/** Nobody knows its answer. */
export const collatz = `var n: int

start step where n >= 1
win eventually one

location step {
  when n == 1 -> one
  when n != 1 && n mod 2 == 0 -> step { n := n div 2 }
  otherwise -> step { n := 3 * n + 1 }
}
location one { -> one }
`;

export const markup = "<img src=x><b>[go](command:stela.newGame) $(zap)";

/** Unrealizable, with markup for the name of its location and of its variable. */
export const hostile = `var \`${markup}\`: int
start \`${markup}\`
win eventually end
// ${markup}
location \`${markup}\` {
  when \`${markup}\` > 0 -> end
  otherwise -> \`${markup}\`
}
location end { -> end }
`;

export function corridor(rooms) {
  const room = (index) => `location room${index} {
  when x <= 0 -> room${(index + 1) % rooms} { x := work }
  otherwise -> room${index} { x := x - 1 } | room${Math.max(index - 1, 0)}
}`;
  return ["input work: int", "var x: int", "start room0", `win eventually room${rooms - 1}`, ...Array.from({ length: rooms }, (_, index) => room(index))].join("\n");
}
