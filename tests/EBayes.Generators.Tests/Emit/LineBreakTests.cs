using EBayes.Generators.Emit.Text;

namespace EBayes.Generators.Tests.Emit;

public class LineBreakTests
{
    [Theory]
    [InlineData("T Area(T side) => side * side;", "T Area(T side) =>|    side * side;")]
    [InlineData("return first * Log(a + b) - last * c;", "return first * Log(a + b)|    - last * c;")]
    [InlineData("Name(\"one, two \\\" three + four five\");", "Name(\"one, two \\\" three \" +|    \"+ four five\");")]
    [InlineData("// A comment, however long, stays whole.", "// A comment, however long, stays whole.")]
    public void Code_breaks_at_its_loosest_joint_and_keeps_its_meaning(string line, string expected) =>
        Assert.Equal(expected.Split('|'), LineBreaks.InCode(line, width: 27));
}
