using Qplc.Compiler.Circuits;
using Qplc.Language.Support;

namespace Qplc.Compiler.Legalisation;

/// <summary>
/// Toolchains refuse <c>end</c>, so a stop sets a flag in <c>result</c>, and all that could follow it tests the flag.
/// <code>
/// while b { if c { stop }; h q }    ⇒    while b &amp;&amp; !aborted { if c { aborted = true }; if !aborted { h q } }
/// </code>
/// </summary>
internal sealed class StopLowering(Register aborted)
{
    private readonly Condition running = !new IsSet(aborted);
    private int stops;

    public static Circuit Run(Circuit circuit, NameSupply names)
    {
        var flag = names.NewFlag("aborted");
        var lowering = new StopLowering(flag);
        var body = lowering.Lower(circuit.Body);
        var bit = circuit.Result.Length;
        return lowering.stops == 0 ? circuit : circuit with
        {
            Body = body,
            Result = circuit.Result.Add(new IsSet(flag)),
            Layout = circuit.Layout with { ResultWidth = bit + 1, AbortBit = bit },
        };
    }

    private ImmutableArray<Operation> Lower(ImmutableArray<Operation> block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Lower, block);

        List<List<Operation>> stretches = [[]];
        foreach (var operation in block)
        {
            var before = stops;
            stops += operation is Stop ? 1 : 0;
            stretches[^1].Add(operation switch
            {
                Stop => new Assign(aborted, Condition.True) { Span = operation.Span },
                Branch branch => branch with { Then = Lower(branch.Then), Else = Lower(branch.Else) },
                Loop loop => loop with { Body = Lower(loop.Body), Condition = stops > before ? loop.Condition & running : loop.Condition },
                _ => operation,
            });
            if (stops > before)
                stretches.Add([]);
        }

        return [.. stretches[0], .. stretches.Skip(1).Where(rest => rest.Count > 0).Select(rest => new Branch(running, [.. rest], []))];
    }
}
