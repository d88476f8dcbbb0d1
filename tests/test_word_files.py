"""Words and messages as people and programs save them."""

import io
import pickle
import random

import numpy as np
import pytest

from prmspec.reference import field_of_order, finite_field
from prmspec.storage.files import UserError
from prmspec.workbench.words.files import read_symbols


@pytest.fixture
def read(tmp_path):
    def read(contents, field=121, length=3):
        (tmp_path / "w").write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return read_symbols(tmp_path / "w", field_of_order(field) if type(field) is int else field, length, "word")

    return read


TYPED = [
    "10,0,120",
    "10; 0; 120;;",
    "10 0\t120",
    "10\n0\n\n120\n",
    '"10","0","120"',
    "sep=;\n10;0;120",
    "# sent\n10, 0, # two\n120",
    "010,000,120",
    "10\u00a00 +120",
    "1.000000000000000000e+01\n0.0\n1.2E+02",
    "10,,\n0,,\n,,\n120,,\n",
    ",10\n,0\n,120",
    '"[10, 0, 120]"',
]
JSON = [
    "[10, 0, 120]",
    "[[10,0,120]]",
    '```json\n// sent\n{"word": [10, 0, 120]}\n```',
    "[[10], [0], [120]]",
    '{"word": [10, 0, 120]}',
    '{"message": [10.0, 0.0, 1.2e2]}',
    '{"messages": [["10", "0", "120"]]}',
    "{'word': [10, 0, 120]}",
    '{"1":0,"0":10,"2":120}',
    '{"0":{"0":10,"1":0,"2":120}}',
    '[{"word":10},{"word":0},{"word":120}]',
]
PRINTED = [
    "array([ 10,   0, 120])",
    "array([[ 10,   0,\n       120]], shape=(1, 3), dtype=uint8)",
    "np.array((10, 0, 120), dtype='>i4')",
    "Out[3]: array([[ 10.],\n       [  0.],\n       [120.]])",
    "[ 10   0\n 120]",
    "[[ 10   0 120]]",
    "[np.int64(10), np.int64(0), np.int64(120)]",
    "GF([ 10,   0, 120], order=11^2)",
    "(10, 0, 120)",
    "[ 10]\n[  0]\n[120]",
    "vector(GF(121), [10, 0, 120])",
    "(10, 0, 10*z2 + 10)",
    "[       10         0 10*a + 10]",
    "[ 10, 0, 120 ];",
    "w := [ 10, 0, 1\\\n20 ];;",
    "[ 10 \\\n0 1\\\n2\\\n0 ]",
    "gap> w;\n[ 10, 0, 120 ]",
    "In [3]: w[:3]\nOut[3]: array([ 10,   0, 120])",
    "return [ 10, 0, 120 ];",
    "w = [10 0 ...\n 120]';  % sent",
    "[10;0;120]",
    "\nans =\n\n  Columns 1 through 2\n\n    10     0\n\n  Column 3\n\n   120\n\n",
    "w =\n\n  1\u00d73 uint8 row vector\n\n    10     0   120\n",
    "# name: w\n# type: matrix\n 10 0 120\n",
    "[1]  10   0\n[3] 120",
    "w <- c(10L, 0L, 120L)",
    "3-element Vector{Int64}:\n  10\n   0\n 120",
    "{10, 0, 120}",
    "Int32[10, 0, 120]",
    "UInt8[0x0a, 0x00, 0x78]",
    "3-element Vector{UInt8}:\n 0x0a\n 0x00\n 0x78",
    "10\n0\n10*z2 + 10\n",
    "GF([10, 0, 10\u03b1 + 10], order=11^2)",
]
TABLES = [
    "word\n10\n0\n120",
    "Run 7 of the channel\n\nreceived symbol\n10\n0\n120",
    "c1,c2,c3\n10,0,120",
    ",0\n0,10\n1,0\n2,120\n",
    ",0,1,2\n0,10,0,120\n",
    "0,1,2\n10,0,120\n",
    "position;symbol\n1;10\n2;0\n3;120",
    "0,10\n1,0\n2,120",
    '"","x"\n"1",10\n"2",0\n"3",120',
    "i,word,sent\n0,10,1\n1,0,2\n2,120,3",
    "word,sent\n10,1\n0,2\n120,3",
    "word,10,0,120",
    "symbol,position\n10,0\n0,1\n120,2",
    "0.0,10.0\n1.0,0.0\n2.0,120.0",
    "x0,10\nx1,0\nx2,120",
    "0     10\n1      0\n2    120\nName: word, dtype: int64",
    "     0\n0   10\n1    0\n2  120",
    "    0  1    2\n0  10  0  120\n\n[1 rows x 3 columns]",
]


@pytest.mark.parametrize("text", TYPED + JSON + PRINTED + TABLES)
def test_symbols(read, text):
    assert read(text) == [10, 0, 120]


@pytest.mark.parametrize(
    ("q", "text", "symbols"),
    [
        (7, "[ Z(7)^0, 0*Z(7), Z(7), Z(7)^5 ]", [1, 0, 3, 5]),
        (9, "[ Z(3), Z(3^2), Z(3^2)^2, 0*Z(3) ]", [2, 3, 4, 0]),
        (9, "[ a^4 a a^2 0 ]", [2, 3, 4, 0]),
        (27, "[ Z(3)^0+2*Z(3,3)+Z(3,\\\n3)^2, 0*Z(3) ]", [16, 0]),
        (9, "z2\nz2 + 1\n0\nz2\n", [3, 4, 0, 3]),
        (9, "z2 + 1\n0\n", [4, 0]),
        (7, "Z(7)\n0*Z(7)\n", [3, 0]),
        (8, "(z3^2 + z3 + 1, z3, 1, 0)", [7, 2, 1, 0]),
        (65537, "[ ZmodpZObj( 5, 65537 ), ZmodpZObj( 0, 65537 ) ]", [5, 0]),
        (8, "w = GF(2^3) array. Primitive polynomial = D^3+D+1 (11 decimal)\n\nArray elements =\n\n 7 2", [7, 2]),
    ],
)
def test_elements_by_name(read, q, text, symbols):
    assert read(text, q, len(symbols)) == symbols


@pytest.mark.parametrize("text", ["[ Z(3^2), Z(3) ]", "[ a^3 1 ]"])
def test_a_power_of_another_systems_generator_needs_the_conway_modulus(read, text):
    with pytest.raises(UserError, match="presumes the Conway modulus"):
        read(text, finite_field(3, (1, 0, 1)), 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x\n1\n2", "has 3 symbols, and this has 2"),
        ("[1a, 2, 3]", "'1a' is not an integer"),
        ("1,,2", "line 1, column 3: a value is missing before this ','"),
        ("1\n2.5\n3", "line 2, column 1: '2.5' is not an integer"),
        ("1 2.000 3", "line 1, column 3: the point in '2.000' might be a thousands mark"),
        ("1,2,3,#DIV/0!", "line 1, column 7: '#DIV/0!' is not an integer"),
        ("1,5;2", "line 1, column 5: this line mixes separators"),
        ("1,100 2", "line 1, column 7: this line mixes separators"),
        ("1,000\n2", "line 1, column 3: the comma before '000' might be a thousands mark"),
        ("1 2 121", "line 1, column 5: symbol 3 is 121, and the elements of GF(121) are 0 to 120"),
        ("[1, -2, 3]", "line 1, column 5: symbol 2 is -2"),
        ("1 2 \u0663", "is not an integer"),
        ("1 2", "a word of this code has 3 symbols, and this has 2"),
        ("", "and this has 0"),
        ("[[1, 2, 3], [1, 2, 4]]", "it holds 2 lists"),
        ('{"word": [1, true, 3]}', "entry 2: true is not an integer"),
        ('{"word": [1, 2, 3], "message": [1]}', "exactly one of the keys"),
        ('{"word": [1, 2, 3], "word": [3, 2, 1]}', "the key 'word' appears twice"),
        ('{"word": [1, 2, 3] // sent\n}', "line 1, column 20: not JSON"),
        ('{"word": [1, 2.5, NaN]}', "entry 2: 2.5 is not an integer"),
        ("array([1, 2, ..., 3])", "line 1, column 14: the program that printed this left symbols out"),
        ("w =\n 1.0e+03 *\n 0.0010 0.0020 0.0030", "printed with a common factor"),
        ("[1 2 3]\n[4 5 6]", "it holds 2 lists"),
        ("[1, 2, 3", "line 1, column 1: this '[' is never closed"),
        ("[1, 2, 3] * 2", "something follows the closing bracket"),
        ("array([1, 2, 3])[::-1]", "is not understood"),
        ("reversed([1, 2, 3])", "is not an integer"),
        ("a = [1 2 3]\nb = [4 5 6]", "it holds 2 lists"),
        ("GF([1, 2, 3], order=2^3)", "these symbols are of GF(2^3)"),
        ("[ Z(7), Z(7), Z(7) ]", "'Z(7)' is not an element of GF(121)"),
        ("[ Z(11)+x, 0, 0 ]", "'x' is not an element as GAP prints one"),
        ("(a, b, 1)", "'b' is not the name of the generator"),
        ("(z4, 0, 1)", "'z4' is not the name of the generator"),
        ("a\n1\n2", "has 3 symbols, and this has 2"),
        ("NaN\n1\n2\n3", "'NaN' is not an integer"),
        ("0\n5\n6\n7", "if the first is a header row, remove it"),
        ("0,5,6,7", "if the first is an index, remove it"),
        ("2,5\n0,6\n1,7", "if the first column is an index, it must count up"),
        ("1,0\n2,0\n3,0", "these commas might be decimal marks"),
        ("i,a,b\n0,1,2\n1,3,4\n2,5,6", "it has 2 columns of 3 rows"),
        ("position\n0\n1\n2", "an index column, and no symbols"),
        (",0\n0,\n1,\n2,", "a value is missing"),
        ("n,symbol\n0,\n1,\n2,", "an index column, and no symbols"),
        ("n,symbol\n0,5\n1,\n2,7", "line 3, column 1: there is no symbol beside this index"),
        ("5 6 7\n8 9 10", "it has 3 columns of 2 rows"),
    ],
)
def test_symbols_that_are_refused(read, text, message):
    with pytest.raises(UserError) as refused:
        read(text)
    assert message in str(refused.value)


@pytest.mark.parametrize(
    "text",
    [
        "position,symbol\n2,120\n0,10\n1,0",
        "Symbol;Position\n120;3\n10;1\n0;2",
        "index,word\n2.0,120\n0.0,10\n1.0,0",
        "pos value\n102 120\n100 10\n101 0",
        ",position,symbol\n0,2,120\n1,0,10\n2,1,0",
        ",position,symbol\n2,2,120\n0,0,10\n1,1,0",
        "position,symbol,\n2,120,7\n0,10,7\n1,0,7",
        "position,symbol,\n0,10,7\n1,0,7\n2,120,7",
        "id,position,symbol\n1,2,120\n2,0,10\n3,1,0",
        "Position in the word,Symbol\n2,120\n0,10\n1,0",
        "          symbol\nposition\n2   120\n0   10\n1   0",
        "s2,120\ns0,10\ns1,0",
        "s_3,s_1,s_2\n120,10,0",
        '{"position": [2, 0, 1], "word": [120, 10, 0]}',
        '{"position": {"5": 2, "6": 0, "7": 1}, "word": {"6": 10, "5": 120, "7": 0}}',
        '[{"2": 120}, {"0": 10}, {"1": 0}]',
        "id,symbol\n17,10\n25,0\n31,120",
        '{"positions": [2, 0], "word": [10, 0, 120]}',
    ],
)
def test_symbols_are_read_by_their_positions(read, text):
    assert read(text) == [10, 0, 120]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("position,symbol\n0,10\n0,0\n2,120", "position 0 is given twice"),
        ("position,symbol\n0,10\n1,0\n3,120", "position 2 is missing"),
        ("position,symbol\n0,10\n1.5,0\n2,120", "not all whole numbers"),
        ("place,symbol\n2,120\n0,10\n1,0", "positions that are out of order"),
        (",symbol\n2,120\n0,10\n1,0", "positions that are out of order"),
        ("id,symbol\n31,120\n17,10\n25,0", "positions that are out of order"),
        ("id,index,symbol\n0,2,120\n1,0,10\n2,1,0", "different positions"),
        ("position\n2\n0\n1", "an index column, and no symbols"),
        ("position,symbol\n2,\n0,\n1,", "an index column, and no symbols"),
        ("position,symbol\n2,120\n0,\n1,0", "no symbol beside this index"),
        ("2,120\n0,10\n1,0", "it must count up"),
        ('{"position": [0, 0, 1], "word": [10, 0, 120]}', "position 0 is given twice"),
    ],
)
def test_positions_that_give_no_one_order_are_refused(read, text, message):
    with pytest.raises(UserError, match=message):
        read(text)


def test_an_index_column_never_passes_for_symbols(read):
    with pytest.raises(UserError, match="the first column looks like an index"):
        read("0,5\n1,6\n2,7", length=6)
    assert read("0 5 6\n1 7 8", length=6) == [0, 5, 6, 1, 7, 8]


def npy(array):
    stream = io.BytesIO()
    np.save(stream, array)
    return stream.getvalue()


@pytest.mark.parametrize("shape", [(3,), (1, 3), (3, 1)])
@pytest.mark.parametrize("dtype", ["int64", "uint8", ">i2", "uint64", "float32"])
def test_npy(read, shape, dtype):
    assert read(npy(np.array([10, 0, 120], dtype).reshape(shape))) == [10, 0, 120]


class Trap:
    def __reduce__(self):
        return pytest.fail, ("a pickle was loaded",)


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        (npy(np.array([Trap()] * 3)), "pickled objects, which are never loaded"),
        (pickle.dumps(Trap()), "a pickle, which is never loaded"),
        (npy(np.array([1, 2.5, 3])), "entry 2: 2.5 is not an integer"),
        (npy(np.array(["1", "2", "3"])), "and not integers"),
        (npy(np.ones((3, 3), int)), "has the shape (3, 3)"),
        (npy(np.array([1, 2, 3]))[:-1], "it is cut short"),
        (npy(np.array([1, 2, 3]))[:30], "header of this .npy file is damaged"),
        (b"PK\x03\x04", "such as .npz or .xlsx"),
    ],
    ids=range(8),
)
def test_binary_files_that_are_refused(read, contents, message):
    with pytest.raises(UserError) as refused:
        read(contents)
    assert message in str(refused.value)


def test_a_damaged_file_is_read_or_refused_and_never_crashes(read):
    source = random.Random(0)
    samples = [text.encode() for text in JSON + PRINTED + TABLES] + [npy(np.array([10, 0, 120]))] * 10
    refused = 0
    for sample in samples * 10:
        at = source.randrange(len(sample))
        damaged = sample[:at] + bytes(source.choices(b'[](){},;"\n 0a^*.', k=2)) + sample[at + source.randrange(9) :]
        try:
            assert len(read(damaged)) == 3
        except UserError:
            refused += 1
    assert refused > len(samples)
