namespace Qplc.Fuzz.Generation;

/// <summary>Writes calls of familiar polymorphic procedures on lists and trees.</summary>
internal sealed class LibraryWriter(BlockBuilder block, Choices choices)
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

    private static readonly DataType ListOfBits = DataType.List(DataType.Bit);

    private readonly VariableWriter variables = new(block, choices);

    public void Write()
    {
        block.Record(Feature.Polymorphism);
        block.Record(Feature.StructuralRecursion);
        var subject = variables.Pick(type => type.IsList || type.IsTree, () => ListOfBits);
        block.Consume(subject);
        if (subject.Type.IsTree)
        {
            WriteMirror(subject);
            return;
        }

        Action<Local>[] listWriters = [WriteReverse, WriteReverse, WriteAppend, WriteLength, WriteZip];
        var write = choices.Among(listWriters);
        write(subject);
    }

    private void WriteMirror(Local tree)
    {
        block.Program.Declare(Mirror);
        block.Assign(tree, $"mirror({tree.Name})");
    }

    private void WriteReverse(Local list)
    {
        block.Record(Feature.TailRecursion);
        block.Program.Declare(Reverse);
        block.Assign(list, $"reverseOnto({list.Name}, [])");
    }

    private void WriteAppend(Local list)
    {
        var suffix = new ExpressionWriter(block, choices).AnyValue(list.Type);
        block.Program.Declare(Append);
        block.Assign(list, $"append({list.Name}, {suffix})");
    }

    private void WriteLength(Local list)
    {
        var length = block.Program.NewLocal(DataType.Nat);
        block.Program.Declare(Length);
        block.Write(new Signature("length", [list], [list, length]).Call);
        block.Live.AddRange([list, length]);
    }

    private void WriteZip(Local list)
    {
        var other = variables.Pick(type => type.IsList, () => ListOfBits);
        var pair = DataType.Pair(list.Type.Item, other.Type.Item);
        var zipped = block.Program.NewLocal(DataType.List(pair));
        block.Program.Declare(Zip);
        block.Assign(zipped, $"zip({list.Name}, {block.Consume(other)})");
    }
}
