package prisma

import (
	"testing"

	"github.com/nestpoint/nestpoint/hypergraph/schema/internal/declared"
	"github.com/nestpoint/nestpoint/hypergraph/schema/internal/declaredtest"
)

func read(set *declared.Set, text string) error {
	var r Reader
	err := r.Read(set, text, "f", 0)
	r.Finish(set)
	return err
}

const sample = `model User { // it's mapped
  id      Int    @id @map("user_id")
  role    Role   @default(A)
  home    Place
  posts   Post[] @relation("wrote")
  liked   Post[]
  follows User[] @relation("Follows")
  fans    User[] @relation(name: "Follows")
  stats   Stats?
  @@map(name: "users")
  @@unique([role(sort: Desc), home])
  @@unique([role], where: raw("true"))
}
model Post {
  id     Int  @id
  by     Int  @unique @db.Integer
  author User @relation("wrote", fields: [by], references: [id])
  likers User[]
  lost   Lost
  @@schema("blog")
  @@ignore
}
enum Role { A }
type Place { city String }
view Stats { id Int @unique }`

func TestTheTablesAreThoseOfPrismaMigrate(t *testing.T) {
	declaredtest.Expect(t, read, sample, `
users [user_id role home] [[user_id] [role home]]
blog.Post [id by] [[id] [by]]
  17: [by] > users[user_id]
_Follows [A B] [[A B]]
  8: [A] > users[user_id]
  8: [B] > users[user_id]
blog._PostToUser [A B] [[A B]]
  18: [A] > blog.Post[id]
  18: [B] > users[user_id]
f:19: left out the field "lost", whose type "Lost" is not declared; if that is in another file, name their folder`)
}

func FuzzPrisma(f *testing.F) { declaredtest.Fuzz(f, read, sample) }
