using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Language.Text;

namespace Qplc.Language.Typing;

/// <summary>A placeholder for a type that is still to be inferred.</summary>
internal sealed record TypeVariable(int Id) : LeafType;

/// <summary>
/// First-order unification, with the type variables of one body kept in a union-find forest.
/// </summary>
internal sealed class Unifier
{
    // Both are indexed by a variable's id.
    private readonly List<QplType?> solutions = [];
    private readonly List<SourceSpan> origins = [];

    // Types share their parts, so Resolve caches its results once no solution can change.
    private Dictionary<QplType, QplType>? resolved;

    private readonly HashSet<QplType> aliasesInProgress = new(ReferenceEqualityComparer.Instance);

    /// <param name="origin">Where an error about this variable is reported.</param>
    public TypeVariable NewVariable(SourceSpan origin)
    {
        solutions.Add(null);
        origins.Add(origin);
        return new(solutions.Count - 1);
    }

    /// <summary>The origin of the first variable that has no solution, if there is one.</summary>
    public SourceSpan? FindUnsolved()
    {
        var id = solutions.FindIndex(solution => solution is null);
        if (id < 0)
            return null;
        return origins[id];
    }

    /// <summary>Makes two types equal, if it can. After a failure, some variables may stay solved.</summary>
    public bool Unify(QplType first, QplType second)
    {
        var a = Follow(first);
        var b = Follow(second);
        if (ReferenceEquals(a, b))
            return true;

        return (a, b) switch
        {
            (TypeVariable x, TypeVariable y) => UnifyVariables(x, y),
            (TypeVariable variable, _) => Solve(variable, b),
            (_, TypeVariable variable) => Solve(variable, a),
            (ErrorType, _) or (_, ErrorType) => true,
            _ => UnifyParts(a, b),
        };
    }

    /// <summary>Replaces a solved variable by its solution, but does not look inside the type.</summary>
    public QplType Follow(QplType type)
    {
        var root = type;
        while (root is TypeVariable variable && solutions[variable.Id] is { } solution)
            root = solution;

        // Path compression.
        while (type is TypeVariable link && solutions[link.Id] is { } next)
        {
            solutions[link.Id] = root;
            type = next;
        }

        return root;
    }

    /// <summary>Replaces every solved variable in a type by its solution.</summary>
    public QplType Resolve(QplType type)
    {
        type = Follow(type);
        var parts = type.Parts();
        if (parts.IsEmpty)
            return type;
        if (resolved is not null && resolved.TryGetValue(type, out var cached))
            return cached;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Resolve, type);

        var result = type.WithParts([.. parts.Select(Resolve)]);
        if (type.Alias is not null && !ReferenceEquals(result, type))
            result = result with { Alias = ResolveAliasOf(type) };

        resolved?[type] = result;
        return result;
    }

    /// <summary>Throws if what is known of a type so far is too large.</summary>
    public void CheckSize(QplType type, SourceSpan span) => TypeSize.Check(type, span, Follow);

    /// <summary>Ends unification. A solution may have grown since it was found, so each is checked.</summary>
    public void Freeze()
    {
        for (var id = 0; id < solutions.Count; id++)
        {
            if (solutions[id] is { } solution)
                CheckSize(solution, origins[id]);
        }

        resolved = new(ReferenceEqualityComparer.Instance);
    }

    private static bool HaveSameConstructor(QplType a, QplType b)
    {
        if (a is DataType first && b is DataType second)
            return first.Declaration == second.Declaration;
        return a.GetType() == b.GetType();
    }

    /// <summary>
    /// An alias may ignore an argument, which the occurs check then never sees. Such an argument can
    /// be inferred to contain the aliased type itself, and that inner occurrence gets no alias.
    /// </summary>
    private TypeAlias? ResolveAliasOf(QplType type)
    {
        if (!aliasesInProgress.Add(type))
            return null;

        var (name, arguments) = type.Alias!;
        TypeAlias alias = new(name, [.. arguments.Select(Resolve)]);
        aliasesInProgress.Remove(type);
        return alias;
    }

    /// <summary>The newer variable points to the older, which keeps the chains short.</summary>
    private bool UnifyVariables(TypeVariable a, TypeVariable b)
    {
        if (a.Id > b.Id)
            solutions[a.Id] = b;
        else if (b.Id > a.Id)
            solutions[b.Id] = a;
        return true;
    }

    private bool Solve(TypeVariable variable, QplType type)
    {
        CheckSize(type, origins[variable.Id]);
        if (!CanStandFor(variable, type))
            return false;

        solutions[variable.Id] = type;
        return true;
    }

    private bool UnifyParts(QplType a, QplType b)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(UnifyParts, a, b);

        var parts = a.Parts();
        if (parts.IsEmpty)
            return a == b;
        if (!HaveSameConstructor(a, b))
            return false;

        var otherParts = b.Parts();
        for (var i = 0; i < parts.Length; i++)
        {
            if (!Unify(parts[i], otherParts[i]))
                return false;
        }

        return true;
    }

    /// <summary>
    /// The occurs check. It also refuses a type that uses the variable of a <c>mu</c> outside it,
    /// which would mean something else wherever the solution was substituted.
    /// </summary>
    private bool CanStandFor(TypeVariable variable, QplType type)
    {
        Stack<(QplType Type, int Binders)> pending = new([(type, 0)]);
        while (pending.TryPop(out var next))
        {
            var known = Follow(next.Type);
            var binders = next.Binders;
            if (variable == known)
                return false;
            if (known is BoundType bound && bound.Index >= binders)
                return false;

            if (known is MuType)
                binders++;
            foreach (var part in known.Parts())
                pending.Push((part, binders));
        }

        return true;
    }
}
