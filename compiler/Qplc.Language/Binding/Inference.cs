using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Unification over one body, with the questions that wait until more is known.</summary>
internal sealed class Inference
{
    private readonly List<(QplType? Solution, Token Origin)> unknowns = [];
    private readonly List<(QplType Folded, QplType Unfolded, Token Place)> unfoldings = [];
    private readonly List<(QplType Type, Token Place, string Why)> classical = [];

    public QplType Fresh(Token origin)
    {
        unknowns.Add((null, origin));
        return new UnknownType(unknowns.Count - 1);
    }

    public QplType Resolve(QplType type) =>
        type.Replace((leaf, _) => leaf is UnknownType unknown && unknowns[unknown.Id].Solution is { } solution ? Resolve(solution) : leaf);

    public void Expect(QplType wanted, QplType found, Token place, string? subject = null)
    {
        if (!Unify(wanted, found))
            throw Errors.At(place, Errors.Mismatch, $"expected {Show(wanted)}, but {subject ?? "this"} has type {Show(found)}");
    }

    /// <summary>The type that an inductive one unfolds to.</summary>
    public QplType Unfolding(QplType folded, Token place)
    {
        if (Head(folded) is MuType known)
            return known.Unfold();
        unfoldings.Add((folded, Fresh(place), place));
        return unfoldings[^1].Unfolded;
    }

    public void RequireClassical(QplType type, Token place, string why) => classical.Add((type, place, why));

    public void Finish()
    {
        while (unfoldings.FindIndex(question => Head(question.Folded) is not UnknownType) is >= 0 and var next)
        {
            var (folded, unfolded, place) = unfoldings[next];
            unfoldings.RemoveAt(next);
            var mu =
                Head(folded) as MuType ?? throw Errors.At(place, Errors.Mismatch, $"'{place.Text}' needs a 'mu' type, not {Show(folded)}");
            Expect(mu.Unfold(), unfolded, place, "the unfolded value");
        }

        foreach (var (_, origin) in unknowns.Where(unknown => unknown.Solution is null))
            throw Errors.At(origin, Errors.OpenType, "nothing decides this type: add an annotation, as in 'l : List(bit) = []'");
        foreach (var (type, place, why) in classical.Where(question => !Resolve(question.Type).IsClassical()))
            throw Errors.At(place, Errors.NotClassical, $"{why} needs a classical type, but {Show(type)} may hold a qbit");
    }

    private QplType Head(QplType type)
    {
        while (type is UnknownType unknown && unknowns[unknown.Id].Solution is { } solution)
            type = solution;
        return type;
    }

    private bool Unify(QplType first, QplType second)
    {
        var (a, b) = (Head(first), Head(second));
        if (ReferenceEquals(a, b) || (a is UnknownType && a == b))
            return true;

        // The newer of two unknowns points at the older, which keeps chains short.
        if (b is UnknownType newer && (a is not UnknownType older || newer.Id > older.Id))
            (a, b) = (b, a);
        if (a is UnknownType unknown)
        {
            if (!CanStandFor(unknown, b, 0))
                return false;
            unknowns[unknown.Id] = (b, unknowns[unknown.Id].Origin);
            return true;
        }

        return a.Parts().IsEmpty
            ? a == b
            : a.GetType() == b.GetType()
                && (a as DataType)?.Declaration == (b as DataType)?.Declaration
                && a.Parts().Zip(b.Parts(), Unify).All(ok => ok);
    }

    /// <summary>An unknown is a closed type that does not contain itself.</summary>
    private bool CanStandFor(UnknownType unknown, QplType type, int depth) =>
        Head(type) switch
        {
            UnknownType other => other != unknown,
            BoundType bound => bound.Index < depth,
            var other => other.Parts().All(part => CanStandFor(unknown, part, depth + (other is MuType ? 1 : 0))),
        };

    private string Show(QplType type) => TypeText.Of(Resolve(type));

    private sealed record UnknownType(int Id) : QplType;
}
