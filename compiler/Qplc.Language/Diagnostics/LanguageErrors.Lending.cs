using System.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

// Errors in lending, and in asking for the inverse or the controlled form of some code.
internal static partial class LanguageErrors
{
    private const int BadLendingCode = 210;
    private const int NotReversibleCode = 211;

    public static Diagnostic LendOutsideCall(Token ampersand) =>
        Error(BadLendingCode, ampersand.Span, "'&' can stand only before a whole argument of a procedure");

    public static Diagnostic LentWithoutOutput(SourceSpan argument, Token procedure, Token input) =>
        Error(
            BadLendingCode,
            argument,
            $"this cannot be lent, because '{procedure.Text}' does not give it back",
            new(
                "leave out the '&', or give the procedure an output with the input's name",
                new Replacement(argument, "")
            ),
            new(input.Span, "the input is declared here")
        );

    public static Diagnostic MustBeLent(SourceSpan argument, Token procedure) =>
        Error(
            BadLendingCode,
            argument,
            $"this argument of '{procedure.Text}' must be lent",
            new("write '&' before it", Replacement.Before(argument, "&"))
        );

    public static Diagnostic CallHasNoValue(Token procedure) =>
        Error(
            BadLendingCode,
            procedure.Span,
            $"this call has no value, because every output of '{procedure.Text}' goes to a lent argument",
            "write the call as a statement of its own"
        );

    public static Diagnostic CallValueUnused(Token procedure) =>
        Error(
            BadLendingCode,
            procedure.Span,
            $"the value of this call of '{procedure.Text}' is not used",
            new(
                $"write 'x = {procedure.Text}(...)', or lend an argument with '&' to get it back",
                new NewVariable(procedure.Span, "result")
            )
        );

    public static Diagnostic UsedWhileLentToLoop(Token name, Token keyword) =>
        Error(
            BadLendingCode,
            name.Span,
            $"'{name.Text}' is lent to a loop, whose body may use only its length",
            $"to reach other items, write 'for i in 0..#{name.Text} do {{ ... }}'",
            new(keyword.Span, "this is the loop")
        );

    public static Diagnostic ItemOfReplacedList(Token list, Token item) =>
        Error(
            BadLendingCode,
            list.Span,
            $"this loop changes '{item.Text}' in place, so its body cannot also bind '{list.Text}' again",
            new(
                $"to leave the items as they are, write 'copy {list.Text}' here",
                Replacement.Before(list.Span, "copy ")
            )
        );

    /// <param name="subject">The procedure or the block.</param>
    /// <param name="reversal">The call with <c>inv</c> or <c>ctrl</c>, or the <c>within</c>.</param>
    public static Diagnostic NotReversible(Obstacle obstacle, string subject, SourceSpan reversal)
    {
        const string OnlyGates =
            "'inv', 'ctrl' and 'within' need code that only applies gates to what it is lent";
        const string InPlace = "use qubits in place, as in 'l[i] *= H', 'for q in l do { ... }' and 'f(&l)'";
        var name = obstacle.Name;
        var (reason, help) = obstacle.Kind switch
        {
            ObstacleKind.Measurement => ("it measures", $"{OnlyGates}: measure outside it"),
            ObstacleKind.Reset => ("it resets a qubit", $"{OnlyGates}: reset outside it"),
            ObstacleKind.NewQubit => (
                "it makes a qubit",
                $"{OnlyGates}: make the qubit outside, and lend it"
            ),
            ObstacleKind.Discard => ($"it discards '{name}'", $"{OnlyGates}: discard outside it"),
            ObstacleKind.QuantumCall => ($"it calls '{name}', which makes qubits", OnlyGates),
            ObstacleKind.Move => ($"it moves or binds '{name}'", InPlace),
            ObstacleKind.ChangedItem => ($"it changes '{name}' inside a list of qubits", OnlyGates),
            ObstacleKind.Output => ($"its output '{name}' is not qubits that it was lent", OnlyGates),
            _ => throw new UnreachableException(),
        };
        var message = $"{subject} cannot be inverted or controlled, because {reason}";
        return Error(NotReversibleCode, obstacle.Span, message, help, new(reversal, "that is needed here"));
    }
}
