using Qplc.Language.Core;

namespace Qplc.Language.Lowering;

/// <summary>
/// Gives control qubits to each gate of a block, and to each call that is lent qubits. What a
/// <see cref="Bracket"/> opens it also closes, so only its body needs them.
/// <code>
/// within { a *= H } do { a *= Z; f(&amp;b) }    ⇒    within { a *= H } do { c, a *= ctrl Z; ctrl f(&amp;c, &amp;b) }
/// </code>
/// </summary>
internal static class Controller
{
    public static Term Control(Term block, ImmutableArray<Variable> controls)
    {
        TermMapper controller = new(
            (term, mapper) =>
                term switch
                {
                    Unitary unitary => ControlGate(unitary, controls),
                    LendingCall { LendsQubits: true } call => ControlCall(call, controls),
                    Bracket bracket => bracket with { Body = mapper.Map(bracket.Body) },
                    _ => mapper.MapBlocks(term),
                }
        );
        return controller.Map(block);
    }

    private static Unitary ControlGate(Unitary unitary, ImmutableArray<Variable> controls) =>
        unitary with
        {
            Qubits = [.. controls, .. unitary.Qubits],
            Gate = unitary.Gate with { Controls = unitary.Gate.Controls + controls.Length },
        };

    private static LendingCall ControlCall(LendingCall call, ImmutableArray<Variable> controls)
    {
        var lent = controls.Select(control => new Argument(control, Passing.LentQubits));
        return call with
        {
            Arguments = [.. lent, .. call.Arguments],
            Callee = call.Callee with { Controls = call.Callee.Controls + controls.Length },
        };
    }
}
