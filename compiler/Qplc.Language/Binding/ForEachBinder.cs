using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Lowering;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>
/// Binds <c>for x in l</c>, which works on each item in place. An item that may hold qubits is
/// taken out for the body, which therefore cannot use the list. A classical item is copied, and is
/// written back if the body assigns to it. If the body binds the list's name again, the loop goes
/// on over the list that it started with.
/// <code>
/// for q in l do { M }    ⇒    for %0 in 0..#l do { take q from l at %0; M; put it back }
/// for n in l do { M }    ⇒    for %0 in 0..#l do { n = l[%0]; M; l[%0] = n }
/// </code>
/// </summary>
internal sealed class ForEachBinder(BodyContext body, ExpressionBinder expressions, Iteration iteration)
{
    private readonly Token keyword = iteration.Keyword;
    private readonly TermBuilder terms = body.Terms;
    private readonly PlaceBinder places = new(body, expressions);
    private readonly IterationBinder iterations = new(body, expressions);
    private readonly LoopVariables variables = new(body, iteration.Variables);

    public void Bind(Action bindBody)
    {
        var list = new ListBinder(body, expressions).BindPlaceOrValue(iteration.Source);
        TypedVariable item = new(terms.NewTemporary(), body.ItemTypeOf(list.Type, iteration.Source.Head));
        var isPlace = places.IsPlace(iteration.Source);
        if (isPlace && item.Type is not ErrorType && !body.Inference.IsKnownClassical(list.Type))
            BindOverQubits(list, item, bindBody);
        else
            BindOverClassical(list, item, isPlace, bindBody);
    }

    private void BindOverQubits(Place list, TypedVariable item, Action bindBody)
    {
        var name = list.Root.Text;
        var local = body.Scope[name]!;
        var length = terms.NewTemporary();
        terms.EmitSugar(new ListLength(length, local.Variable), keyword);
        var lent = local.Gone(keyword.Span, use => LanguageErrors.UsedWhileLentToLoop(use, keyword));
        body.Scope[name] = lent with { LengthWhileLent = length };

        var (inner, reads) = iterations.BindBody(keyword, () =>
            terms.EmitBlock(variables.BindBody(item, BindAndGiveBack))
        );
        body.Scope[name] = local;
        foreach (var (changed, _) in AssignedIn(inner))
            body.Obstacles.Note(ObstacleKind.ChangedItem, changed);

        var index = terms.NewTemporary();
        ItemAccess access = new(list.Item.Variable, [index], item.Variable, IsRestored: true);
        var each = places.Around(
            [access],
            keyword,
            new Bracket(variables.Unpack, inner, variables.Repack, [])
        );
        var loop = places.OverIndices(list.Item.Variable, index, keyword, each, reads);
        places.Borrow([list], keyword, loop);

        void BindAndGiveBack()
        {
            bindBody();
            GiveBack();
        }
    }

    private void BindOverClassical(Place list, TypedVariable item, bool isPlace, Action bindBody)
    {
        var index = terms.NewTemporary();
        var source = list.Access;
        var listType = body.Scope[list.Root.Text]?.Type ?? list.Type;
        Token? assigned = null;
        var (each, reads) = iterations.BindBody(keyword, BindIteration);

        var start = places.Load(list.Access, keyword);
        if (source != list.Access)
            terms.EmitSugar(new Copy(source.List, start), keyword);
        terms.EmitSugar(places.OverIndices(start, index, keyword, each, reads), keyword);

        void BindIteration()
        {
            if (isPlace)
                body.Scope.Read(list.Root);

            var inner = variables.BindBody(item, BindAndCheck);
            if (Replaces(inner, list.Access.List))
            {
                if (assigned is { } name)
                    body.Reporter.Report(LanguageErrors.ItemOfReplacedList(list.Root, name));
                source = source with { List = terms.NewTemporary(), Indices = [] };
            }

            var access = source with { Indices = source.Indices.Add(index), Item = item.Variable };
            terms.EmitSugar(new Move(item.Variable, places.Load(access, keyword)), keyword);
            terms.EmitBlock(Terms.Join(variables.Unpack, inner));
            if (assigned is not null && !terms.HasAborted)
                WriteBack(list.Root, listType, access, item);
        }

        void BindAndCheck()
        {
            var inner = body.BindInline(bindBody);
            terms.EmitBlock(inner);
            if (!isPlace || !AssignedIn(inner).Any())
                return;

            assigned = AssignedIn(inner).First().Name;
            GiveBack();
        }
    }

    /// <summary>Whether a block binds a list's variable, other than to store an item in it.</summary>
    private bool Replaces(Term block, Variable list)
    {
        var steps = block.DistinctDescendants().Where(term => term.Blocks().IsEmpty && term is not PutItems);
        return steps.Any(step => body.Flows.Of(step).Assigns.Contains(list));
    }

    private void WriteBack(Token root, QplType listType, ItemAccess access, TypedVariable item)
    {
        body.RequireValue(root, listType, keyword);
        var changed = terms.NewTemporary();
        terms.EmitBlock(variables.Repack);
        terms.EmitSugar(new Move(changed, item.Variable), keyword);
        places.Store(new(root, access, item.Type), changed);
    }

    private IEnumerable<(Token Name, TypedVariable Value)> AssignedIn(Term block)
    {
        var assigned = body.Flows.Of(block).Assigns;
        return variables.Named.Where(named => assigned.Contains(named.Value.Variable));
    }

    /// <summary>Each name goes back into the list, so it must end with a value of its first type.</summary>
    private void GiveBack()
    {
        if (terms.HasAborted)
            return;

        foreach (var (name, value) in variables.Named)
        {
            if (body.RequireValue(name, value.Type, keyword))
                body.Scope.Move(name);
        }
    }
}
