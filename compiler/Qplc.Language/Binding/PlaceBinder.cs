using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Lowering;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>A variable or an item of one, to be used in place. Its indices have been evaluated.</summary>
/// <param name="Root">The variable's name.</param>
/// <param name="Type">The type of the item.</param>
internal sealed record Place(Token Root, ItemAccess Access, QplType Type)
{
    public bool IsVariable => Access.Indices.IsEmpty;

    /// <summary>What holds the place's value while it is borrowed.</summary>
    public TypedVariable Item => new(Access.Item, Type);
}

/// <summary>Binds the operands that a statement uses in place, such as <c>q</c> and <c>l[i]</c>.</summary>
internal sealed class PlaceBinder(BodyContext body, ExpressionBinder expressions)
{
    private readonly TermBuilder terms = body.Terms;

    /// <summary>Whether an expression is a variable with any number of indices.</summary>
    public bool IsPlace(Expr syntax)
    {
        while (syntax is IndexExpr item)
            syntax = item.List;
        return body.IsVariable(syntax);
    }

    public Place Bind(Expr syntax) => BindAll([syntax])[0];

    /// <summary>Every index is evaluated before any list is looked up, since an index may change one.</summary>
    public List<Place> BindAll(IEnumerable<Expr> operands)
    {
        var paths = operands.Select(operand => new Path(operand.Head, IndicesOf(operand))).ToList();
        RequireDistinct(paths);
        var indices = paths.ConvertAll(path => path.Indices.ConvertAll(expressions.BindNat));
        return [.. paths.Zip(indices, (path, values) => LookUp(path.Root, values))];
    }

    /// <summary>Emits a term that uses some places, with their items taken out of their lists.</summary>
    public void Borrow(IEnumerable<Place> places, Token at, Term inner) =>
        terms.EmitSugar(Around(places.Select(place => place.Access), at, inner), at);

    public Term Around(IEnumerable<ItemAccess> accesses, Token at, Term inner) =>
        new ItemBorrowing(at.Span, terms.NewTemporary).Around(accesses, inner);

    /// <summary>Emits the terms that replace a classical item.</summary>
    public void Store(Place place, Variable value)
    {
        Move replace = new(place.Item.Variable, value) { Span = place.Root.Span };
        Borrow([place with { Access = place.Access with { IsRestored = false } }], place.Root, replace);
    }

    /// <summary>Emits a copy of a classical place's value, and returns where it is.</summary>
    public Variable Load(ItemAccess access, Token at)
    {
        var value = access.List;
        foreach (var index in access.Indices)
        {
            var item = terms.NewTemporary();
            terms.EmitSugar(new CopyItem(item, value, index), at);
            value = item;
        }

        return value;
    }

    /// <summary>
    /// A loop that runs a term on each item of a list, in place. Null if the value is not known to
    /// be a list.
    /// </summary>
    /// <param name="build">Is given one item, which may be a list again.</param>
    public Term? ForEachItem(TypedVariable list, Token at, Func<TypedVariable, Term> build)
    {
        if (body.Inference.Resolve(list.Type).ListItem is not { } itemType)
            return null;

        var index = terms.NewTemporary();
        TypedVariable item = new(terms.NewTemporary(), itemType);
        ItemAccess access = new(list.Variable, [index], item.Variable, IsRestored: true);
        var iteration = Around([access], at, build(item));
        return OverIndices(list.Variable, index, at, iteration, reads: []);
    }

    /// <summary><c>for index in 0..#list do { iteration }</c>.</summary>
    public Sequence OverIndices(
        Variable list,
        Variable index,
        Token at,
        Term iteration,
        ImmutableArray<TypedVariable> reads
    )
    {
        var start = terms.NewTemporary();
        var end = terms.NewTemporary();
        CountedLoop loop = new(index, start, end, IsReversed: false, iteration) { Span = at.Span };
        return Terms.At(
            at.Span,
            new Numeral(start, 0),
            new ListLength(end, list),
            new TypedLoop(loop, reads)
        );
    }

    private static List<Expr> IndicesOf(Expr place)
    {
        List<Expr> indices = [];
        while (place is IndexExpr item)
        {
            indices.Add(item.Index);
            place = item.List;
        }

        indices.Reverse();
        return indices;
    }

    /// <summary>Refuses the overlaps that the text shows. Any other aborts when it happens.</summary>
    private static void RequireDistinct(List<Path> paths)
    {
        TokenChecks.RequireDistinct([
            .. paths.Where(path => path.Indices.Count == 0).Select(path => path.Root),
        ]);
        if (paths.TrueForAll(path => path.Indices.Count == 0))
            return;

        foreach (var group in paths.GroupBy(path => path.Root.Text))
        {
            var nested = group.Where(path => path.Indices.Count > 1).ToList();
            if (nested.Count > ItemBorrowing.MaxNestedOperands)
                throw LanguageErrors
                    .TooManyNestedOperands(nested[^1].Root.Span, ItemBorrowing.MaxNestedOperands)
                    .ToException();

            List<Path> earlier = [];
            foreach (var path in group)
            {
                if (earlier.Find(path.Overlaps) is { } first)
                    throw LanguageErrors.OverlappingOperands(path.Root, first.Root.Span).ToException();
                earlier.Add(path);
            }
        }
    }

    private Place LookUp(Token root, List<Variable> indices)
    {
        var local = body.Scope.Read(root);
        if (indices.Count == 0)
            return new(root, new(local.Variable, [], local.Variable, IsRestored: false), local.Type);

        var type = indices.Aggregate(local.Type, (list, _) => body.ItemTypeOf(list, root));
        var holdsQubits = !body.Inference.IsKnownClassical(local.Type);
        return new(root, new(local.Variable, [.. indices], terms.NewTemporary(), holdsQubits), type);
    }

    private sealed record Path(Token Root, List<Expr> Indices)
    {
        public bool Overlaps(Path other) =>
            Indices.Zip(other.Indices).All(pair => AreSameWord(pair.First, pair.Second));

        private static bool AreSameWord(Expr a, Expr b) =>
            a is NameExpr or IntegerExpr && b is NameExpr or IntegerExpr && a.Head.Text == b.Head.Text;
    }
}
