using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>The type of something whose error has been reported. It agrees with every type.</summary>
internal sealed record ErrorType : QplType
{
    public static readonly QplType Instance = new ErrorType();
}

/// <summary>Unification over one body, with the questions that wait until more is known.</summary>
internal sealed class Inference(Reporter reporter)
{
    private readonly List<(QplType? Solution, Token Origin)> unknowns = [];
    private readonly List<(QplType Folded, QplType Unfolded, Token Place)> unfoldings = [];
    private readonly List<(QplType Type, Token Place, string Why, Note Cause)> classical = [];

    // Types share their parts, and so do their solutions. It is filled only once no solution can change.
    private Dictionary<QplType, QplType>? resolved;

    public bool HasUnknowns => unknowns.Count > 0;

    public QplType Fresh(Token origin)
    {
        unknowns.Add((null, origin));
        return new UnknownType(unknowns.Count - 1);
    }

    public QplType Resolve(QplType type)
    {
        type = Head(type);
        var parts = type.Parts();
        if (parts.IsEmpty)
            return type;
        if (resolved?.GetValueOrDefault(type) is { } known)
            return known;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Resolve, type);

        var result = type.With([.. parts.Select(Resolve)]);
        if (type.Alias is { } alias && !ReferenceEquals(result, type))
            result = result with { Alias = alias with { Arguments = [.. alias.Arguments.Select(Resolve)] } };
        resolved?[type] = result;
        return result;
    }

    public string Show(QplType type) => TypeText.Of(Resolve(type));

    public void Expect(
        QplType wanted,
        QplType found,
        Token place,
        string subject = "this",
        Note? cause = null
    )
    {
        if (Unify(wanted, found))
            return;
        var help = (Resolve(wanted), Resolve(found)) switch
        {
            (var bit, QubitType) when bit == QplType.Bit =>
                "a qbit gives a bit when it is measured, as in 'b = measure q'",
            (var bit, var number) when bit == QplType.Bit && number == QplType.Nat =>
                "the bits are 'ff' and 'tt'",
            _ => null,
        };
        reporter.Report(
            Errors.Of(
                place,
                Errors.Mismatch,
                $"expected {Show(wanted)}, but {subject} has type {Show(found)}",
                help,
                cause
            )
        );
    }

    /// <summary>The type that an inductive one unfolds to.</summary>
    public QplType Unfolding(QplType folded, Token place)
    {
        if (Head(folded) is MuType known)
            return known.Unfold();
        unfoldings.Add((folded, Fresh(place), place));
        return unfoldings[^1].Unfolded;
    }

    public void RequireClassical(QplType type, Token place, string why, Note cause) =>
        classical.Add((type, place, why, cause));

    public void RequireSmall(QplType type, Token place) => TypeSize.Require(type, place, Head);

    public void Finish()
    {
        AnswerUnfoldings();
        foreach (var (solution, origin) in unknowns.FindAll(unknown => unknown.Solution is not null))
            RequireSmall(solution!, origin);
        resolved = new(ReferenceEqualityComparer.Instance);

        // After another error, a type is as likely to be open because of that.
        if (
            reporter.Faults == 0
            && unknowns.FindIndex(unknown => unknown.Solution is null) is >= 0 and var open
        )
        {
            const string Help = "add an annotation, as in 'l : List(bit) = []'";
            reporter.Report(
                Errors.Of(unknowns[open].Origin, Errors.OpenType, "nothing decides this type", Help)
            );
        }

        foreach (
            var (type, place, why, cause) in classical.Where(question =>
                !Resolve(question.Type).IsClassical()
            )
        )
        {
            var message = $"{why} needs a classical type, but {Show(type)} may hold a qbit";
            var help = Head(type) is ParameterType hole
                ? $"declare it as '<{hole.Name} : classical>'"
                : "a qubit cannot be copied";
            reporter.Report(Errors.Of(place, Errors.NotClassical, message, help, cause));
        }
    }

    public bool Unify(QplType first, QplType second)
    {
        var (a, b) = (Head(first), Head(second));
        if (ReferenceEquals(a, b) || (a is UnknownType && a == b))
            return true;

        // The newer of two unknowns points at the older, which keeps chains short.
        if (b is UnknownType newer && (a is not UnknownType older || newer.Id > older.Id))
            (a, b) = (b, a);
        if (a is UnknownType unknown)
        {
            var origin = unknowns[unknown.Id].Origin;
            RequireSmall(b, origin);
            if (!CanStandFor(unknown, b))
                return false;
            unknowns[unknown.Id] = (b, origin);
            return true;
        }

        if (a is ErrorType || b is ErrorType)
            return true;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Unify, a, b);
        var parts = a.Parts();
        return parts.IsEmpty
            ? a == b
            : a.GetType() == b.GetType()
                && (a as DataType)?.Declaration == (b as DataType)?.Declaration
                && parts.Zip(b.Parts(), Unify).All(agrees => agrees);
    }

    /// <summary>One answer may decide the type of another question, earlier or later, so the list is swept in both directions.</summary>
    private void AnswerUnfoldings()
    {
        while (
            unfoldings.RemoveAll(question => Answer(question.Folded, question.Unfolded, question.Place)) > 0
        )
            unfoldings.Reverse();
    }

    private bool Answer(QplType folded, QplType unfolded, Token place)
    {
        var head = Head(folded);
        if (head is MuType mu)
        {
            Expect(mu.Unfold(), unfolded, place, "the unfolded value");
        }
        else if (head is not (UnknownType or ErrorType))
        {
            var help =
                head is DataType
                    ? "a 'data' type is made with its constructors, and taken apart with 'case'"
                    : null;
            reporter.Report(
                Errors.Of(
                    place,
                    Errors.Mismatch,
                    $"'{place.Text}' needs a 'mu' type, not {Show(folded)}",
                    help
                )
            );
        }

        return head is not UnknownType;
    }

    private QplType Head(QplType type)
    {
        var head = type;
        while (head is UnknownType unknown && unknowns[unknown.Id].Solution is { } solution)
            head = solution;
        while (type is UnknownType link && unknowns[link.Id] is ({ } next, var origin))
            (unknowns[link.Id], type) = ((head, origin), next);
        return head;
    }

    /// <summary>An unknown is a closed type that does not contain itself.</summary>
    private bool CanStandFor(UnknownType unknown, QplType type)
    {
        for (Stack<(QplType Type, int Binders)> pending = new([(type, 0)]); pending.TryPop(out var next); )
        {
            var head = Head(next.Type);
            if (head is BoundType bound ? bound.Index >= next.Binders : unknown == head)
                return false;
            foreach (var part in head.Parts())
                pending.Push((part, next.Binders + (head is MuType ? 1 : 0)));
        }

        return true;
    }

    private sealed record UnknownType(int Id) : QplType;
}
