create table book (
  id int generated always as identity primary key,
  title varchar(100) not null unique,
  added_by varchar(50) not null
);
