using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;

namespace Qplc.Compiler.Inlining;

/// <summary>Puts a routine's body in the place of its calls where that is smaller, or where the target could not call it.</summary>
internal sealed class Inliner(NameSupply names)
{
    /// <summary>The QDK's integers are signed, and a <c>def</c> returns just one, with two bits to say why it stopped.</summary>
    private const int MaxResultBits = 60;

    /// <summary>Inlined gates can cancel across calls, which is worth a few statements.</summary>
    private const int Preference = 12;

    /// <summary>Reordering for fewer qubits cannot see into a routine, so there it is worth many.</summary>
    private const int PreferenceForQubits = 2000;

    private readonly Dictionary<Routine, long> sizes = [];
    private readonly HashSet<Routine> inlined = [];
    private readonly Dictionary<Routine, Routine> kept = [];

    public static Circuit Run(
        Circuit circuit,
        Target target,
        OptimisationLevel level,
        NameSupply names,
        Action<long> checkSize
    )
    {
        Inliner inliner = new(names);
        var routines = circuit.Body.Routines();
        var uses = routines
            .Select(routine => routine.Body)
            .Append(circuit.Body)
            .SelectMany(body => body.Descendants().OfType<Invoke>())
            .CountBy(call => call.Routine)
            .ToDictionary();
        var preference = level == OptimisationLevel.Qubits ? PreferenceForQubits : Preference;
        foreach (var routine in routines)
        {
            var size = inliner.sizes[routine] = inliner.Size(routine.Body);
            var asRoutine = size + 3 + routine.Results.Length + (long)uses[routine] * CallSize(routine);
            if (
                !target.HasRoutines
                || routine.Results.Sum(result => result.Width) > MaxResultBits
                || size * uses[routine] <= asRoutine + preference
            )
                inliner.inlined.Add(routine);
        }

        checkSize(
            inliner.Size(circuit.Body)
                + routines.Except(inliner.inlined).Sum(routine => inliner.sizes[routine])
        );
        foreach (var routine in routines.Except(inliner.inlined))
            inliner.kept[routine] = routine.With(inliner.Expand(routine.Body));
        return routines.Count == 0 ? circuit : circuit with { Body = inliner.Expand(circuit.Body) };
    }

    private static int CallSize(Routine routine) => 2 + routine.Results.Length;

    private long Size(Block block) =>
        Math.Min(
            int.MaxValue,
            block
                .Descendants()
                .Sum(operation =>
                    operation switch
                    {
                        Invoke call => inlined.Contains(call.Routine)
                            ? sizes[call.Routine]
                            : CallSize(call.Routine),
                        Release or Rename => 0,
                        _ => 1,
                    }
                )
        );

    private Block Expand(Block block)
    {
        List<Operation> expanded = [];
        for (Stack<Operation> pending = new(block.Reverse()); pending.TryPop(out var operation); )
        {
            if (operation is not Invoke call)
                expanded.Add(operation.WithBlocks(Expand));
            else if (kept.TryGetValue(call.Routine, out var routine))
                expanded.Add(call with { Routine = routine });
            else if (sizes[call.Routine] > 0 || call.Inputs.Length > 0)
                Instantiate(call).Reverse().ToList().ForEach(pending.Push);
            if (expanded is [.., Stop])
                break;
        }

        return [.. expanded];
    }

    private Block Instantiate(Invoke call)
    {
        var routine = call.Routine;
        var wires = routine.Inputs.Zip(call.Inputs).ToDictionary();
        var registers = routine.Results.Zip(call.Results).ToDictionary();
        Wire WireFor(Wire wire) =>
            wires.TryGetValue(wire, out var known) ? known : wires[wire] = names.NewWire();
        Register RegisterFor(Register register) =>
            registers.GetValueOrDefault(register) ?? (registers[register] = names.NewLike(register));
        return
        [
            .. routine.Parameters.Zip(call.Arguments, (parameter, argument) =>
                new Assign(RegisterFor(parameter), argument) { Span = call.Span }
            ),
            .. routine.Body.Map(operation => operation.WithWires(WireFor).WithRegisters(RegisterFor)),
            new Rename([.. routine.Outputs.Select(WireFor).Zip(call.Outputs)]),
        ];
    }
}
