using System.Globalization;
using System.Text.RegularExpressions;
using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;

namespace Qplc.Semantics.Tests.Mutation;

/// <summary>The file uses a qubit before its reset, or reads a variable that it never wrote.</summary>
internal sealed class UndefinedException(string name) : Exception($"{name} is undefined");

/// <summary>
/// Runs a compiled file that has no <c>def</c> or <c>for</c>, line by line, with nothing of the verifier's. A block holds the
/// variables that have been written and the qubits that have been reset. The first qubits of a state purify the input wires.
/// </summary>
internal sealed partial class PlainSimulator
{
    private readonly Approximation approximation = new(negligible: 1e-14, maxSteps: 100_000);
    private readonly Dictionary<string, int> widths = [];
    private readonly Dictionary<string, int> bitRegisters = [];
    private readonly Queue<string> lines;
    private readonly List<int> inputs;
    private int qubits;

    private PlainSimulator(string qasm, List<int> inputs) =>
        (lines, this.inputs) = (
            new(qasm.Split('\n').Select(line => line.Split("//")[0].Trim()).Where(line => line.Length > 0)),
            inputs
        );

    public static Image Run(string qasm, List<int> inputs)
    {
        PlainSimulator simulator = new(qasm, inputs);
        var program = simulator.ReadBlock();
        var wires = inputs.Concat(Enumerable.Range(0, simulator.qubits).Except(inputs)).ToList();
        var state = Density
            .BellPairs(inputs.Count)
            .Tensor(Density.Zeros(wires.Count - inputs.Count))
            .Renumber(qubit => qubit < inputs.Count ? qubit : inputs.Count + wires[qubit - inputs.Count]);

        // IBM's devices reset every qubit before a shot, and the header says when a file relies on that.
        var ready = qasm.Contains("//   first resets omitted\n", StringComparison.Ordinal) ? wires : inputs;
        var start = ready.Aggregate(Block.Empty, (block, wire) => Write(block, $"q[{wire}]", 0));
        return new(program([new(start, state)]), simulator.approximation.Lost);
    }

    public static long Read(Block block, string name) =>
        block.Variables.FirstOrDefault(each => each.Name.Name == name).Value?.Number
        ?? throw new UndefinedException(name);

    private static Block Write(Block block, string name, long value) =>
        (block.Variables.Any(each => each.Name.Name == name) ? block.Without(new(name)) : block).With(
            new(name),
            Summand.Numeral(value)
        );

    private static int Number(Capture digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    private static Func<Mixture, Mixture> Each(Func<Component, IEnumerable<Component>> step) =>
        state => [.. state.SelectMany(step)];

    private Func<Mixture, ILookup<bool, Component>> Split(string condition)
    {
        var test = PlainExpression.Of(condition);
        return state => state.ToLookup(part => test(name => ReadWhole(part.Block, name)) != 0);
    }

    /// <summary>A register of bits is a number whose lowest bit has index 0.</summary>
    private long ReadWhole(Block block, string name)
    {
        if (!bitRegisters.TryGetValue(name, out var width))
            return Read(block, name);
        return Enumerable.Range(0, width).Sum(index => Read(block, $"{name}[{index}]") << index);
    }

    /// <summary>A gate of <c>stdgates.inc</c> is one of QPL's, up to a global phase.</summary>
    private static Gate StandardGate(string name, ImmutableArray<Formula> angles) =>
        name switch
        {
            "sdg" or "tdg" => StandardGate(name[..1], angles) with { IsInverse = true },
            ['c', .. var rest] when StandardGate(rest, angles) is var inner => inner with
            {
                Controls = inner.Controls + 1,
            },
            "u3" => StandardGate("u", angles),
            _ => new(
                Builtin(Enum.Parse<BuiltinKind>(name, ignoreCase: true), angles.Length),
                angles,
                Controls: 0,
                IsInverse: false
            ),
        };

    private static BuiltinGate Builtin(BuiltinKind kind, int angles) =>
        new($"{kind}", angles, kind == BuiltinKind.Swap ? 2 : 1, kind);

    private static Density Prepared(Density rest, int place, bool value)
    {
        var bit = value ? 1 : 0;
        Density fresh = new(1, 1, [DensityFactor.FromTerms([0], [new MatrixTerm(bit, bit, 1)])]);
        return rest.Tensor(fresh).SwapLast(rest.QubitCount - place, 1);
    }

    [GeneratedRegex(@"^(?:output )?(qubit|bit|bool|uint)(?:\[(\d+)\])? (\w+)")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^(?:\} else )?(if|while) \((.*)\) \{$")]
    private static partial Regex Compound();

    [GeneratedRegex(@"(\S+) = (?:measure q\[(\d+)\]|(.*));$")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"^(\w+)(?:\((.*)\))? (?:q\[(\d+)\](?:, )?)+;$")]
    private static partial Regex Operation();

    [GeneratedRegex(@"(?<=\bq\[)[^\]]*[a-z][^\]]*")]
    private static partial Regex RunTimeIndex();

    private Func<Mixture, Mixture> ReadBlock()
    {
        List<Func<Mixture, Mixture>> steps = [];
        while (lines.TryPeek(out var line) && line[0] != '}')
            steps.Add(ReadStatement(lines.Dequeue()));
        return state => steps.Aggregate(state, (before, step) => step(before));
    }

    private Func<Mixture, Mixture> ReadStatement(string line)
    {
        if (RunTimeIndex().IsMatch(line))
            return Each(part => ReadStatement(WithIndicesOf(part, line))([part]));

        var declared = Declaration().Match(line);
        if (declared.Groups[1].Value == "qubit")
            qubits = Number(declared.Groups[2]);
        if (declared.Groups[1].Value == "uint")
            widths[declared.Groups[3].Value] = Number(declared.Groups[2]);
        if (declared.Groups[1].Value == "bit" && declared.Groups[2].Success)
            bitRegisters[declared.Groups[3].Value] = Number(declared.Groups[2]);
        return Compound().Match(line) is { Success: true } head
                ? ReadCompound(head.Groups[1].Value, Split(head.Groups[2].Value))
            : Assignment().Match(line) is { Success: true } assignment ? Assign(assignment.Groups)
            : Operation().Match(line) is { Success: true } operation
                ? Each(part => [Operate(operation.Groups, part)])
            : declared.Success || line.Split(' ')[0] is "OPENQASM" or "include" ? state => state
            : throw new NotSupportedException(line);
    }

    private static string WithIndicesOf(Component part, string line)
    {
        return RunTimeIndex().Replace(line, Evaluate);

        string Evaluate(Match index)
        {
            var value = (long)PlainExpression.Of(index.Value)(name => Read(part.Block, name));
            return value >= 0 ? $"{value}" : throw new UndefinedException($"q[{value}]");
        }
    }

    private Func<Mixture, Mixture> ReadCompound(string keyword, Func<Mixture, ILookup<bool, Component>> split)
    {
        var (body, end) = (ReadBlock(), lines.Dequeue());
        if (keyword == "while")
            return state =>
                approximation.Iterate(state, index: null, now =>
                    (split(now)[false], body([.. split(now)[true]]))
                );
        var otherwise =
            end == "}" ? state => state
            : end == "} else {" ? ReadBlock()
            : ReadStatement(end);
        if (end == "} else {")
            lines.Dequeue();
        return state => [.. body([.. split(state)[true]]), .. otherwise([.. split(state)[false]])];
    }

    private Func<Mixture, Mixture> Assign(GroupCollection parts)
    {
        var name = parts[1].Value;
        if (parts[2].Success)
            return Each(part =>
                [Measured(part, Number(parts[2]), name, false), Measured(part, Number(parts[2]), name, true)]
            );
        var value = PlainExpression.Of(parts[3].Value);
        var mask = (1L << widths.GetValueOrDefault(name, 1)) - 1;
        return Each(part =>
            [
                part with
                {
                    Block = Write(part.Block, name, (long)value(other => Read(part.Block, other)) & mask),
                },
            ]
        );
    }

    private Component Measured(Component part, int wire, string bit, bool outcome)
    {
        approximation.Measurements++;
        var place = PlaceOf(part, wire);
        return new(
            Write(part.Block, bit, outcome ? 1 : 0),
            Prepared(part.State.Project(place, outcome), place, outcome)
        );
    }

    private Component Operate(GroupCollection parts, Component part)
    {
        var wires = parts[3].Captures.Select(Number).ToList();
        if (parts[1].Value == "reset" && inputs.Count + wires[0] is var place)
            return new(
                Write(part.Block, $"q[{wires[0]}]", 0),
                Prepared(part.State.TraceOut([place]), place, value: false)
            );
        var angles = parts[2]
            .Value.Split(',', StringSplitOptions.RemoveEmptyEntries)
            .Select(angle => new ConstantFormula(PlainExpression.Of(angle)(name => Read(part.Block, name))));
        Unitary gate = new([], StandardGate(parts[1].Value, [.. angles]));
        return part with
        {
            State = part.State.Apply(gate, [.. wires.Select(wire => PlaceOf(part, wire))], _ => 0),
        };
    }

    private int PlaceOf(Component part, int wire)
    {
        Read(part.Block, $"q[{wire}]");
        return inputs.Count + wire;
    }
}
