namespace Qplc.Verifier.Tests.Symbolic;

/// <summary>Writes Clifford programs in QPL. Every statement leaves the same variables live.</summary>
internal sealed class RandomCliffordSource(Random random)
{
    private const string Procedures = """
        import std;
        proc weight :: l : List(bit) -> n : Nat {
          case l of nil -> n = 0 | tt :: rest -> n = s(weight(rest)) | ff :: rest -> n = weight(rest)
        }
        proc flips :: l : List(bit), q : qbit -> q : qbit {
          case l of nil -> skip | tt :: rest -> q *= X; q = flips(rest, q); q *= Z | ff :: rest -> q = flips(rest, q)
        }
        input a : qbit;
        new qbit b, c;
        x = toss(); y = ff; n = 0; l = [ff];
        """;

    private static readonly string[] Qubits = ["a", "b", "c"];
    private static readonly string[] OneQubitGates = ["H", "H", "S", "inv S", "X", "Y", "Z"];
    private static readonly string[] Paulis = ["X", "Y", "Z"];
    private static readonly string[] Endings =
    [
        "discard l, n",
        "discard a, b, c",
        "discard x, y, l, n, c",
        "discard x, y, l, b",
        "(b, c) = (measure b, measure c); discard a, n",
    ];

    private readonly string ending = Endings[random.Next(Endings.Length)];

    public string Text(IEnumerable<string> statements) =>
        $"{Procedures}\n{string.Join(";\n", statements)};\n{ending}";

    public string Statement()
    {
        var first = random.Next(Qubits.Length);
        var q = Qubits[first];
        var r = Qubits[(first + random.Next(1, Qubits.Length)) % Qubits.Length];
        var bit = Pick("x", "y");
        return random.Next(32) switch
        {
            < 5 => $"{q} *= {Pick(OneQubitGates)}",
            < 9 => $"{q}, {r} *= {Pick("CNOT", "CZ")}",
            < 11 => $"discard {bit}; {bit} = measure {q}; {q} = plus()",
            11 => $"l = measure {q} :: l; new qbit {q}",
            12 or 13 => $"if {Condition()} then {{ {q} *= {Pick(Paulis)} }}",
            14 => $"if {Condition()} then {{ {Statement()} }} else {{ {Statement()} }}",
            15 => $"t = {Condition()}; discard {bit}; {bit} = t",
            16 => "n = add(n, weight(copy l))",
            17 => $"{q} = flips(copy l, {q})",
            18 => $"repeat copy n do {{ {q} *= {Pick(Paulis)} }}",
            19 => $"if {Condition()} then {{ l = toss() :: l }}",
            20 => $"if {Condition()} then {{ ({q}, {r}) = ({r}, {q}) }}",
            21 => "if and(copy x, copy y) then { abort }",
            22 => $"while {bit} do {{ discard {bit}; {bit} = ff; n = s(n); {q} *= Y }}",
            23 => $"if {Condition()} then {{ l = copy {bit} :: l }}",
            24 => $"l[n % #l] = {Condition()}",
            25 => $"for i in 0..#l do {{ if l[i] then {{ {q} *= {Pick(Paulis)} }} }}",
            26 => $"for i in n % 3..2 do {{ n = n + i; {q} *= {Pick(Paulis)} }}",
            27 => $"n = {Pick("(3 * n + 1) % 7", "n div 2", "2 ^ (n % 3)", "n - 1", "5 div (n + 1)")}",
            28 =>
                $"qs = [{q}, {r}]; qs[n % 2] *= H; case qs of {{ [u, v] -> ({q}, {r}) = (u, v) | _ -> abort }}",
            29 => $"{q} *= Rz(pi * n / 2); barrier {q}",
            30 => "qs = new qbit[2]; qs *= H; qs[0], qs[1] *= CZ; l = append(measure qs, l)",
            _ => $"{q} = teleport({q})",
        };
    }

    private string Condition() =>
        Pick(
            "copy x",
            "copy y",
            "xor(copy x, copy y)",
            "or(copy x, copy y)",
            "parity(copy l)",
            "any(copy l)",
            "n > 0",
            "(x, l) == (y, [ff])",
            "l[n % #l]"
        );

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];
}
