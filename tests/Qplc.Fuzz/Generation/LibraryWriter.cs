namespace Qplc.Fuzz.Generation;

/// <summary>Writes calls of familiar polymorphic procedures.</summary>
internal sealed class LibraryWriter(Block block, Choices choices)
{
    private const string Reverse = """
        proc reverseOnto<A> :: l : List(A), done : List(A) -> r : List(A) {
          case l of nil -> r = done | x :: rest -> r = reverseOnto(rest, x :: done)
        }
        """;

    private const string Append = """
        proc append<A> :: a : List(A), b : List(A) -> r : List(A) {
          case a of nil -> r = b | x :: rest -> r = x :: append(rest, b)
        }
        """;

    private const string Length = """
        proc length<A> :: l : List(A) -> l : List(A), n : Nat {
          case l of nil -> l = nil; n = 0 | x :: rest -> (rest, k) = length(rest); l = x :: rest; n = s(k)
        }
        """;

    private const string Zip = """
        proc zip<A, B> :: a : List(A), b : List(B) -> r : List(A * B) {
          case (a, b) of (x :: xs, y :: ys) -> r = (x, y) :: zip(xs, ys) | _ -> r = []
        }
        """;

    private const string Mirror = """
        proc mirror<A> :: t : Tree(A) -> m : Tree(A) {
          case t of leaf -> m = leaf | node(l, x, r) -> m = node(mirror(r), x, mirror(l))
        }
        """;

    public void Write()
    {
        Expressions expressions = new(block, choices);
        var local = expressions.Some(sort => sort.IsList || sort.IsTree, () => Sort.List(Sort.Bit));
        var name = block.Take(local);
        block.Note(Feature.Polymorphism);
        block.Note(Feature.StructuralRecursion);
        switch (local.Sort.IsTree ? Mirror : choices.Among(Reverse, Reverse, Append, Length, Zip))
        {
            case Mirror:
                Call(Mirror, local, $"mirror({name})");
                break;
            case Reverse:
                block.Note(Feature.TailRecursion);
                Call(Reverse, local, $"reverseOnto({name}, [])");
                break;
            case Append:
                Call(Append, local, $"append({name}, {expressions.Reusing(local.Sort)})");
                break;
            case Zip:
                var other = expressions.Some(sort => sort.IsList, () => Sort.List(Sort.Bit));
                var zipped = block.Draft.Local(
                    Sort.List(Sort.Pair(local.Sort.Arguments[0], other.Sort.Arguments[0]))
                );
                Call(Zip, zipped, $"zip({name}, {block.Take(other)})");
                break;
            default:
                var count = block.Draft.Local(Sort.Nat);
                block.Draft.Declare(Length);
                block.Write($"({name}, {count.Name}) = length({name})");
                block.Live.AddRange([local, count]);
                break;
        }
    }

    private void Call(string declaration, Local result, string call)
    {
        block.Draft.Declare(declaration);
        block.Bind(result, call);
    }
}
