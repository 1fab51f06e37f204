# Tells Cython of native.h.
cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport exp, log, sqrt
from libc.stdint cimport int32_t as i32, uint8_t as u8, uint64_t as u64
from libc.string cimport memcpy
from libcpp.vector cimport vector as std_vector

cdef extern from "native.h":
    void fail(const char*)
    cppclass Set:
        Set()
        Set operator&(Set)
        Set operator|(Set)
        Set operator^(Set)
        Set operator~()
        bint operator bool()
        bint operator!()
        bint operator==(Set)
        bint operator!=(Set)
        bint operator<(Set)
        void unite(Set)
        void intersect(Set)
        void toggle(Set)
        void add(long)
        void remove(long)
    long size(Set)
    bint has(Set, long)
    Set only(long)
    Set below(long)
    long first(Set)
    cppclass Members:
        cppclass iterator:
            long operator*()
            iterator operator++()
            bint operator!=(iterator)
        iterator begin()
        iterator end()
    cppclass Vector[T]:
        Vector()
        @staticmethod
        Vector[T] of(std_vector[T])
        @staticmethod
        Vector[T] filled(long, T)
        @staticmethod
        Vector[T] empty()
        Vector[T] copy()
        long length()
        T* at(long)
        Vector[T] held()
        bint operator bool()
        bint operator!()
        bint operator==(Vector[T])
        bint operator!=(Vector[T])
        void append(T)
        Vector[T] plus(T)
        void extend(Vector[T])
        T pop()
        void clear()
        void truncate(long)
        long count(T)
        void reverse()
        void sort()
        bytes frozen()
        cppclass iterator:
            T operator*()
            iterator operator++()
            bint operator!=(iterator)
        iterator begin()
        iterator end()
    Members members(Set)

cdef Set as_set(object mask) except *:
    cdef Set vertices
    cdef bytes data = mask.to_bytes(sizeof(Set), "little")
    memcpy(<void*>&vertices, <char*>data, sizeof(Set))
    return vertices

cdef object as_int(Set vertices):
    return int.from_bytes((<char*>&vertices)[:sizeof(Set)], "little")

cdef int pause() except -1:
    with nogil:
        pass
    return PyErr_CheckSignals()
